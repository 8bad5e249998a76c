package io.crewcast.online.waves;

import io.crewcast.engine.recruit.internal.CallRecord;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** How each worker has answered call-ins at each site. */
@Singleton
public class CallRecords implements PersonalData {

    private record AtSite(String site, int calls, int accepted, double expected) {}

    /** Adds the call-ins that these batches have ended. */
    public static void add(Tx tx, List<Batch> batches) {
        for (Batch batch : batches) {
            RoundTerms round = batch.after().terms();
            List<CallRecord> ended = batch.changedOffers().stream()
                    .flatMap(offer -> CallRecord.of(offer, round).stream())
                    .toList();
            if (!ended.isEmpty()) {
                tx.execute("""
                        insert into call_ins as c
                        select ?1, worker, sum(calls), sum(accepted), sum(expected)
                        from json_to_recordset(cast(?2 as json)) as r(worker text, calls integer, accepted integer, expected double precision)
                        group by worker order by worker
                        on conflict (site, worker) do update set
                            calls = c.calls + excluded.calls, accepted = c.accepted + excluded.accepted, expected = c.expected + excluded.expected
                        """, round.site().id(), ended);
            }
        }
    }

    static List<CallRecord> at(Tx tx, String site) {
        return tx.rows(
                CallRecord.class, "select worker, calls, accepted, expected from call_ins where site = ?1", site);
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "callIns",
                tx.rows(
                        AtSite.class,
                        "select site, calls, accepted, expected from call_ins where worker = ?1 order by site",
                        worker));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute("delete from call_ins where worker = ?1", erasure.worker());
    }
}

package io.crewcast.online.rounds;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.Roster;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Withdrawal;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A worker's part in rounds. Erased, it stays under the alias, so that each round still adds up. */
@Singleton
class RoundPersonalData implements PersonalData {
    private static final String MENTIONING = """
            id in (select round from round_events where strpos(events, ?1) > 0
                   union select round from round_terms where strpos(terms, ?1) > 0)
            """;

    record Part(
            String site,
            String round,
            Instant startsAt,
            @Nullable Position position,
            @Nullable Double workload,
            List<Offer> offers,
            @Nullable Assignment assignment,
            @Nullable Withdrawal withdrawal) {}

    private final RoundLog log;

    RoundPersonalData(RoundLog log) {
        this.log = log;
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "rounds",
                tx
                        .texts(
                                "select id from rounds where " + MENTIONING + " order by position",
                                Erasure.mention(worker))
                        .stream()
                        .flatMap(id -> log.find(tx, id).stream())
                        .filter(round -> round.involves(worker))
                        .map(round -> part(round, worker))
                        .toList());
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        List<String> live = tx.texts(
                "select id from rounds where deadline is not null and " + MENTIONING,
                Erasure.mention(erasure.worker()));
        if (!live.isEmpty()) {
            throw Refusal.conflict(
                    "Round '" + live.get(0) + "' is not over, and the worker is in it or under contract for it. "
                            + "Terminate the worker's contracts, and erase once that round has ended.");
        }
        erasure.rewrite(tx, "round_terms", "terms");
        erasure.rewrite(tx, "round_events", "events");
        tx.execute("delete from time_claims where worker = ?1", erasure.worker());
        tx.execute("delete from notices where worker = ?1", erasure.worker());
        tx.execute("delete from last_models where strpos(body, ?1) > 0", Json.write(erasure.worker()));
    }

    private static Part part(RoundState round, String worker) {
        Roster roster = round.roster();
        return new Part(
                round.terms().site().id(),
                round.terms().id(),
                round.terms().startsAt(),
                roster.positions().get(worker),
                roster.workloads().get(worker),
                round.recruitment().offers().stream()
                        .filter(offer -> offer.worker().equals(worker))
                        .toList(),
                roster.partOf(worker).orElse(null),
                roster.withdrawals().get(worker));
    }
}

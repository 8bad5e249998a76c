package io.crewcast.online.rounds;

import io.crewcast.engine.mending.Hire;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.store.Tx;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** Keeps a worker from two assignments at once, at any sites. The table's exclusion constraint is the judge. */
public final class TimeClaims {

    private TimeClaims() {}

    /** Claims the round's time for each worker, and returns those who are taken. A shadow round only looks. */
    public static List<String> claim(Tx tx, RoundTerms round, Collection<String> workers) {
        if (workers.isEmpty()) {
            return List.of();
        }
        if (round.isShadow()) {
            return taken(tx, round, workers);
        }
        return tx.texts("""
                with wanted as (select json_array_elements_text(cast(?1 as json)) collate "C" as worker),
                won as (
                    insert into time_claims select worker, ?2, tstzrange(?3, ?4) from wanted order by worker
                    on conflict do nothing returning worker)
                select worker from wanted except select worker from won
                """, workers, round.id(), round.startsAt(), round.endsAt());
    }

    public static void release(Tx tx, RoundTerms round, Collection<String> workers) {
        if (workers.isEmpty()) {
            return;
        }
        tx.execute(
                "delete from time_claims where round = ?1 and worker in (select json_array_elements_text(cast(?2 as json)))",
                round.id(),
                workers);
    }

    /** Those of the workers whose time is claimed during the round. */
    public static List<String> taken(Tx tx, RoundTerms round, Collection<String> workers) {
        return tx.texts("""
                select wanted from json_array_elements_text(cast(?1 as json)) wanted
                where exists (select from time_claims where worker = wanted and during && tstzrange(?2, ?3))
                """, workers, round.startsAt(), round.endsAt());
    }

    /** The workers' claims in other rounds, within so many days of this one. */
    static List<Hire> near(Tx tx, RoundTerms round, Collection<String> workers, int days) {
        return tx.rows(
                Hire.class,
                """
                select worker, lower(during) as "startsAt", upper(during) as "endsAt"
                from json_array_elements_text(cast(?1 as json)) wanted join time_claims on worker = wanted collate "C"
                where round <> ?2 and during && tstzrange(?3, ?4)
                """,
                workers,
                round.id(),
                round.startsAt().minus(Duration.ofDays(days)),
                round.endsAt().plus(Duration.ofDays(days)));
    }
}

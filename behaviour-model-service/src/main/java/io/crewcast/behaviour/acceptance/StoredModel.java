package io.crewcast.behaviour.acceptance;

import io.crewcast.engine.acceptance.Population;
import io.crewcast.kit.store.Tx;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A fit of the crowd's acceptance model.
 *
 * @param version how many answers to offers had come when it was fitted
 * @param fittedAt when it was fitted, in UTC
 * @param population what the fit found
 */
public record StoredModel(long version, Instant fittedAt, Population population) {
    static List<StoredModel> before(Tx tx, long version, int most) {
        return tx.rows(
                StoredModel.class,
                "select version, fitted_at as \"fittedAt\", population from models where version < ?1 order by version desc limit ?2",
                version,
                most);
    }

    static Optional<StoredModel> latest(Tx tx) {
        return before(tx, Long.MAX_VALUE, 1).stream().findFirst();
    }

    /** Zero before the first fit. */
    static long latestVersion(Tx tx) {
        return Long.parseLong(tx.texts("select cast(coalesce(max(version), 0) as text) from models")
                .get(0));
    }

    /** Two instances that fit one version find the same model, so it does not matter whose is kept. */
    void store(Tx tx) {
        tx.execute(
                "insert into models values (?1, ?2, cast(?3 as json)) on conflict do nothing",
                version,
                fittedAt,
                population);
    }
}

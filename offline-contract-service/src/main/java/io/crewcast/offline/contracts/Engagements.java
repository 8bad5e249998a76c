package io.crewcast.offline.contracts;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.kit.store.Tx;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads which contracts have bound their workers, and when. */
public final class Engagements {
    private record Row(
            String id,
            Contract contract,
            Instant signedAt,
            @Nullable Instant terminatedAt,
            LocalDate planFrom) {
        /** A contract with no term binds from its signing, or in a replay, from its plan's first day. */
        Engagement at(Site site) {
            Instant since = contract.from() != null
                    ? Instant.MIN
                    : Collections.min(
                            List.of(signedAt, planFrom.atStartOfDay(site.zone()).toInstant()));
            return new Engagement(id, contract, since, requireNonNullElse(terminatedAt, Instant.MAX));
        }
    }

    private Engagements() {}

    /** In the order of signing: those that may cover a round between these days. One that was never accepted covers none. */
    public static List<Engagement> between(Tx tx, Site site, LocalDate first, LocalDate last) {
        // With no time zone, a round's date may be a day off the one that contracts go by.
        return tx.rows(Row.class, """
                select c.id, cast(terms as json) as contract, c.signed_at as "signedAt", terminated_at as "terminatedAt", p.first_day as "planFrom"
                from contracts c join plans p on p.id = c.plan
                where c.site = ?1 and coalesce(consent, 'ACCEPTED') = 'ACCEPTED'
                    and coalesce(c.first_day - 1 <= ?3, true) and coalesce(last_day + 1 >= ?2, true)
                    and coalesce(cast(terminated_at at time zone 'UTC' as date) + 1 >= ?2, true)
                order by c.position
                """, site.id(), first, last).stream()
                .map(row -> row.at(site))
                .toList();
    }
}

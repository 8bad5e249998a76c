package io.crewcast.offline.roster;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.SiteRoster;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Engagements;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.history.Estimates;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.CancelledRounds;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a site's roster rests on between two days, but for its history. */
public record StoredRoster(
        SiteFacts facts, Commitments commitments, List<Promises.Kept> promises, Set<Instant> cancelled) {

    public static StoredRoster between(Tx tx, Site site, LocalDate first, LocalDate last, Instant now) {
        return new StoredRoster(
                Statistics.outline(tx, site, first, List.of(), now),
                Engagements.between(tx, site, first, last),
                Promises.at(tx, site.id()),
                CancelledRounds.at(tx, site.id()));
    }

    public SiteRoster by(Estimates.Estimate estimate) {
        return new SiteRoster(
                estimate.calendar(),
                commitments,
                facts.risks(estimate.attendance(), Promises.guarantees(promises), estimate.risks()),
                cancelled);
    }

    /** As if these rounds had no work either. */
    public StoredRoster without(List<Instant> starts) {
        return new StoredRoster(
                facts,
                commitments,
                promises,
                Stream.concat(cancelled.stream(), starts.stream()).collect(Collectors.toSet()));
    }
}

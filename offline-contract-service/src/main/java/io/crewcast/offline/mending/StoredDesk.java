package io.crewcast.offline.mending;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.mending.Desk;
import io.crewcast.engine.mending.Hire;
import io.crewcast.engine.planning.SingleTerms;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Engagements;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.history.Estimates;
import io.crewcast.offline.roster.StoredRoster;
import io.crewcast.offline.store.LiveRounds;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** All that a site's {@link Desk} rests on, but for its history. */
record StoredDesk(StoredRoster roster, Commitments everywhere, List<Hire> hires, Instant now) {

    /** For the rounds from today up to this day, or back to it. The workers are those whom it may be asked to book. */
    static StoredDesk read(Tx tx, Site site, LocalDate day, Function<SiteFacts, List<String>> whose, Instant now) {
        LocalDate today = site.dayAt(now);
        StoredRoster roster = StoredRoster.between(
                        tx, site, Collections.min(List.of(today, day)), Collections.max(List.of(today, day)), now)
                .without(LiveRounds.settledAhead(tx, site.id(), now));
        List<String> workers = whose.apply(roster.facts());
        return new StoredDesk(roster, Engagements.around(tx, site, workers, today), Hires.of(tx, workers), now);
    }

    static List<String> everyone(SiteFacts facts) {
        return facts.workers().stream().map(Worker::id).toList();
    }

    SiteFacts facts() {
        return roster.facts();
    }

    Desk by(Estimates.Estimate estimate) {
        return new Desk(
                roster.by(estimate),
                roster.promises().stream().anyMatch(Promises.Kept::withBackups),
                new SingleTerms(facts(), estimate.workloads()),
                everywhere,
                hires,
                now);
    }
}

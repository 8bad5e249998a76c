package io.crewcast.offline.plans;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.engine.renewal.Books;
import io.crewcast.engine.renewal.Question;
import io.crewcast.engine.renewal.RenewalDriver;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.AddedShifts;
import io.crewcast.offline.contracts.Consents;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.CatalogueWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A site's books as this transaction sees them. */
record StoredBooks(Tx tx, Site site, Instant now) implements Books {
    /** What a job asks. */
    static Question questionOf(Tx tx, PlanRow job, Instant now) {
        PlanRequest request = job.request();
        Site site = CatalogueWriter.site(tx, job.site);
        StoredBooks books = new StoredBooks(tx, site, now);
        LocalDate from = requireNonNullElse(request.from(), site.dayAt(now));
        Instant termAgo = termAgo(site, now);
        if (job.renews == null) {
            // Whoever has just said no is asked again only if pinned.
            Stream<String> unwilling = Consents.declinedSince(tx, site.id(), termAgo).stream()
                    .filter(worker -> request.pins().stream()
                            .noneMatch(pin -> pin.worker().equals(worker)));
            return new Question(books.factsFrom(from), books.wishes(request, unwilling), null);
        }
        PlanRow last = tx.find(PlanRow.class, job.renews).orElseThrow();
        // Nor is anyone who has just left the crew hired again by a renewal.
        return new RenewalDriver(site, requireNonNull(last.firstDay), last.firstLapse)
                .renewal(books, from, books.wishes(request, letGoSince(tx, site, termAgo, now).stream()));
    }

    /** The workers whose contracts were cut short since then. A renewal looks back for one term at most. */
    static List<String> letGoSince(Tx tx, Site site, Instant since, Instant now) {
        return Contracts.terminatedSince(tx, site.id(), Collections.max(List.of(since, termAgo(site, now))));
    }

    private static Instant termAgo(Site site, Instant now) {
        return now.minus(Duration.ofDays(Term.days(site)));
    }

    @Override
    public SiteFacts factsFrom(LocalDate day) {
        return Statistics.facts(tx, site, day, now);
    }

    @Override
    public List<Contract> runningFrom(LocalDate day) {
        return Contracts.running(tx, site, day);
    }

    @Override
    public List<PromiseRecord> records() {
        return Promises.records(tx, site.id());
    }

    private Wishes wishes(PlanRequest request, Stream<String> passedOver) {
        return new Wishes(
                request.objective(),
                request.method(),
                request.pins(),
                Stream.of(
                                request.exclusions().stream(),
                                passedOver.map(worker -> new Exclusion(worker, null)),
                                declinedShifts())
                        .flatMap(Function.identity())
                        .toList(),
                request.maxShortfallRisk());
    }

    /** Of those that the site still has. */
    private Stream<Exclusion> declinedShifts() {
        return site.crew() != CrewKind.ROSTERED
                ? Stream.empty()
                : AddedShifts.declinedAt(tx, site.id()).stream()
                        .filter(declined -> Schedule.shiftNamed(site, requireNonNull(declined.shift()))
                                .isPresent());
    }
}

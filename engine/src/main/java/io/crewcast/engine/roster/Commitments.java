package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.TaskDates;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What workers have agreed to at any site, in the past too.
 *
 * @param engagements as they were signed
 * @param sites at least those of the engagements and the changes
 */
public record Commitments(List<Engagement> engagements, List<Site> sites, List<BookingChange> changes) {
    public static final Commitments NONE = new Commitments(List.of(), List.of());

    /** With no changes. */
    public Commitments(List<Engagement> engagements, List<Site> sites) {
        this(engagements, sites, List.of());
    }

    public static Commitments of(List<Contract> contracts, List<Site> sites) {
        return new Commitments(contracts.stream().map(Engagement::of).toList(), sites);
    }

    /** With these changes too. */
    public Commitments changed(List<BookingChange> more) {
        return new Commitments(
                engagements,
                sites,
                Stream.concat(changes.stream(), more.stream()).distinct().toList());
    }

    /** The contracts without the rounds that were changed, and then the single bookings. */
    public Stream<Engagement> bookings() {
        Map<List<String>, List<BookingChange>> taken = changes.stream()
                .filter(BookingChange::replacesContract)
                .collect(Collectors.groupingBy(change -> List.of(change.site(), change.worker())));
        return Stream.concat(
                engagements.stream()
                        .map(each -> each.less(
                                taken.getOrDefault(List.of(each.contract().site(), each.worker()), List.of()))),
                changes.stream().filter(change -> change.terms() != null).map(Engagement::of));
    }

    /** Those of one site, as far as their workers have agreed to them. */
    public List<Engagement> agreedAt(String site) {
        return bookings()
                .filter(each -> each.contract().site().equals(site) && !each.isAsked())
                .map(Engagement::asAgreed)
                .toList();
    }

    /** By worker, those of these past rounds that it was let off. Staying away from one is no absence. */
    public Map<String, Set<Instant>> letOff(Site site, Stream<OffsetDateTime> starts) {
        List<BookingChange> ended = changes.stream()
                .filter(change ->
                        change.site().equals(site.id()) && change.step().endsIt())
                .toList();
        if (ended.isEmpty()) {
            return Map.of();
        }
        Map<LocalDate, List<DatedRound>> held = starts.distinct()
                .map(start -> SiteCalendar.heldAt(site, start))
                .collect(Collectors.groupingBy(
                        round -> site.dayAt(round.startsAt().toInstant())));
        return ended.stream()
                .collect(Collectors.groupingBy(
                        BookingChange::worker,
                        Collectors.flatMapping(
                                change -> held.getOrDefault(change.day(), List.of()).stream()
                                        .filter(change::isFor)
                                        .map(round -> round.startsAt().toInstant()),
                                Collectors.toSet())));
    }

    /** A site's contracts, as they were signed. */
    public List<Engagement> at(String site) {
        return engagements.stream()
                .filter(each -> each.contract().site().equals(site))
                .toList();
    }

    /**
     * A history that says who kept a booking. In a round for which Crewcast booked anyone, each of those has a row, and
     * whoever came unbooked has none. Any other round keeps its rows, which are taken to be the bookings.
     */
    public List<Presence> asBooked(Site site, TaskDates dates, List<Worker> workers, List<Presence> history) {
        Map<String, Worker> byId = workers.stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        List<Engagement> own = agreedAt(site.id()).stream()
                .filter(each -> byId.containsKey(each.worker()))
                .toList();
        if (own.isEmpty()) {
            return history;
        }
        List<Presence> rows = new ArrayList<>();
        history.stream()
                .collect(Collectors.groupingBy(row -> row.roundStart().toInstant(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(held -> {
                    OffsetDateTime start = held.get(0).roundStart();
                    DatedRound round = SiteCalendar.heldAt(site, start);
                    Set<String> booked = own.stream()
                            .filter(each -> dates.giveWork(each.contract(), round.day())
                                    && each.covers(
                                            round,
                                            site,
                                            requireNonNull(
                                                    byId.get(each.contract().worker()))))
                            .map(each -> each.contract().worker())
                            .collect(Collectors.toCollection(TreeSet::new));
                    held.stream()
                            .filter(row -> booked.isEmpty() || !row.present() || booked.contains(row.worker()))
                            .forEach(rows::add);
                    held.forEach(row -> booked.remove(row.worker()));
                    booked.forEach(worker -> rows.add(new Presence(start, site.id(), worker, null, false)));
                });
        return rows;
    }
}

package io.crewcast.engine.attendance.internal;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts a site's past rounds into those that are learned from and those that are set aside. Plans, promises and backtests all ask here. */
public final class Screening {
    /** Under this share of the usual turnout, a round is flagged. */
    private static final double LOW_TURNOUT = 0.4;

    /** With fewer people than this, a low turnout is ordinary luck. */
    private static final int LEAST_USUAL = 5;

    /** With so many rounds at one weekday and hour, they say what is usual then. */
    private static final int ROUNDS_FOR_A_SLOT = 4;

    /** What is known of a round beyond its rows. */
    public enum Mark {
        /** By an operator, as is the next. */
        INCLUDED,
        EXCLUDED,
        /** Crewcast was away for some of its check-in. */
        OUTAGE,
        /** It has rows, but has not happened yet. */
        TO_COME
    }

    /** What is unusual about a round. */
    public enum Doubt {
        NONE,
        LOW_TURNOUT,
        NOBODY_CAME,
        CLOSED,
        OUTAGE
    }

    /**
     * One past round, and whether the site learns from it.
     *
     * @param startsAt when the round started, on the site's clock
     * @param present how many workers came
     * @param doubt why the round looks unusual, or NONE
     * @param counted whether the site learns from it
     * @param overruled whether an operator decided if it counts
     */
    public record PastRound(OffsetDateTime startsAt, int present, Doubt doubt, boolean counted, boolean overruled) {
        /** Whether it is among the rounds that a promise is compared with. That nobody came may be true, and must then show. */
        public boolean observed() {
            return counted || (doubt == Doubt.NOBODY_CAME && !overruled);
        }
    }

    private final List<Presence> history;
    private final List<PastRound> rounds = new ArrayList<>();
    private final List<OffsetDateTime> toCome;

    public Screening(Site site, List<Presence> history, Map<Instant, Mark> marks) {
        Predicate<Presence> early = row -> marks.get(row.roundStart().toInstant()) == Mark.TO_COME;
        boolean anyEarly = marks.containsValue(Mark.TO_COME);
        this.history = anyEarly ? history.stream().filter(early.negate()).toList() : history;
        this.toCome = anyEarly
                ? history.stream()
                        .filter(early)
                        .map(row -> site.localTime(row.roundStart()))
                        .distinct()
                        .sorted()
                        .toList()
                : List.of();
        Map<OffsetDateTime, Integer> turnouts = new TreeMap<>(OffsetDateTime.timeLineOrder());
        this.history.forEach(row -> turnouts.merge(row.roundStart(), row.present() ? 1 : 0, Integer::sum));

        Function<OffsetDateTime, List<Object>> slot = start -> List.of(
                site.localTime(start).getDayOfWeek(), site.localTime(start).getHour());
        Map<List<Object>, List<Integer>> bySlot = turnouts.entrySet().stream()
                .collect(Collectors.groupingBy(
                        round -> slot.apply(round.getKey()),
                        Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        int overall = median(turnouts.values());
        Map<List<Object>, Integer> usual = new HashMap<>();
        bySlot.forEach((key, own) -> usual.put(key, own.size() >= ROUNDS_FOR_A_SLOT ? median(own) : overall));

        turnouts.forEach((start, present) -> rounds.add(judge(
                site, start, present, requireNonNull(usual.get(slot.apply(start))), marks.get(start.toInstant()))));
    }

    /** Marks the rounds of this history that have not started by now. */
    public static Map<Instant, Mark> toCome(List<Presence> history, Instant now) {
        return history.stream()
                .map(row -> row.roundStart().toInstant())
                .filter(now::isBefore)
                .distinct()
                .collect(Collectors.toMap(Function.identity(), start -> Mark.TO_COME));
    }

    /** Plans, imports and the backtest all say this of such rounds. */
    public static String warningOfRoundsToCome(int rounds, Object first) {
        return "Rounds that have rows but have not happened yet, and teach nothing until they have: %d, the first at %s. If they are plans and not attendance, undo their import, and import the file again without them."
                .formatted(rounds, first);
    }

    /** One round alone, which says all but whether its turnout is low. */
    public static PastRound judge(Site site, OffsetDateTime start, int present, @Nullable Mark mark) {
        return judge(site, start, present, 0, mark);
    }

    /** In the order of time. */
    public List<PastRound> rounds() {
        return rounds;
    }

    /** The rows of the rounds that are such. */
    public List<Presence> rows(Predicate<PastRound> such) {
        Set<Instant> others = rounds.stream()
                .filter(such.negate())
                .map(round -> round.startsAt.toInstant())
                .collect(Collectors.toSet());
        return others.isEmpty()
                ? history
                : history.stream()
                        .filter(row -> !others.contains(row.roundStart().toInstant()))
                        .toList();
    }

    /** The rounds that were held, and those that will be. */
    public SiteCalendar calendar(Site site) {
        return SiteCalendar.of(
                site,
                rounds.stream()
                        .filter(PastRound::observed)
                        .map(PastRound::startsAt)
                        .toList());
    }

    /** Each worker's usual workload, for plans and for live offers alike. See {@link Workloads} for {@code together}. */
    public Workloads workloads(double together) {
        return new Workloads(rows(PastRound::counted), together);
    }

    /** What a plan should say of them. */
    public List<String> notes() {
        return Stream.of(
                        note(
                                "Rounds to which nobody came, and which are set aside as closed days",
                                round -> !round.counted && !round.overruled && round.doubt == Doubt.NOBODY_CAME,
                                "If the site was open, bring them back."),
                        note(
                                "Rounds that are set aside for a closed day, an outage or by an operator",
                                round -> !round.counted && (round.overruled || round.doubt != Doubt.NOBODY_CAME),
                                ""),
                        note(
                                "Rounds with a very low turnout, which still count",
                                round -> !round.overruled && round.doubt == Doubt.LOW_TURNOUT,
                                "Exclude any that will not recur."),
                        toCome.stream().findFirst().map(first -> warningOfRoundsToCome(toCome.size(), first)))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> note(String what, Predicate<PastRound> which, String advice) {
        List<PastRound> found = rounds.stream().filter(which).toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of("%s: %d, the last at %s. %s"
                        .formatted(what, found.size(), found.get(found.size() - 1).startsAt, advice)
                        .strip());
    }

    private static PastRound judge(Site site, OffsetDateTime start, int present, int usual, @Nullable Mark mark) {
        Doubt doubt;
        if (site.closedOn().contains(site.dateOf(start))) {
            doubt = Doubt.CLOSED;
        } else if (mark == Mark.OUTAGE) {
            doubt = Doubt.OUTAGE;
        } else if (present == 0) {
            doubt = Doubt.NOBODY_CAME;
        } else {
            doubt = usual >= LEAST_USUAL && present < LOW_TURNOUT * usual ? Doubt.LOW_TURNOUT : Doubt.NONE;
        }
        // Where only two are booked, a round to which nobody came is no sign of a closed day.
        boolean brokenBookings = doubt == Doubt.NOBODY_CAME && site.absence() == Absence.BOOKED;
        boolean overruled = mark == Mark.INCLUDED || mark == Mark.EXCLUDED;
        boolean counted =
                overruled ? mark == Mark.INCLUDED : doubt == Doubt.NONE || doubt == Doubt.LOW_TURNOUT || brokenBookings;
        return new PastRound(site.localTime(start), present, doubt, counted, overruled);
    }

    private static int median(Collection<Integer> turnouts) {
        int[] sorted = turnouts.stream()
                .mapToInt(Integer::intValue)
                .filter(present -> present > 0)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}

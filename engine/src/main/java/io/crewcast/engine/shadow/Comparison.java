package io.crewcast.engine.shadow;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.internal.RoundFinder;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a period's shadow rounds against what the platform says of its own system. */
public final class Comparison {
    private record Key(Instant start, String task) {}

    private final Site site;
    private final List<TaskRound> rows;
    private final int roundsLeftOut;
    private final Map<Key, Actual> actuals = new HashMap<>();
    private final List<Actual> strays = new ArrayList<>();

    /** A round is left out if its start is not among the {@code observed}, as for the record of a promise. */
    public Comparison(Site site, List<TaskRound> period, Predicate<Instant> observed, List<Actual> given) {
        this.site = site;
        rows = period.stream()
                .filter(row -> observed.test(row.startsAt()) && row.currency().equals(site.currency()))
                .toList();
        Set<Instant> starts = period.stream().map(TaskRound::startsAt).collect(Collectors.toSet());
        roundsLeftOut = starts.size() - starts().size();
        RoundFinder finder = new RoundFinder(site, starts, starts);
        Set<Key> held = period.stream().map(Comparison::keyOf).collect(Collectors.toSet());
        for (Actual actual : given) {
            Key key = new Key(
                    finder.meant(site.timeAt(actual.roundStart().toInstant())).toInstant(), actual.task());
            if (!held.contains(key) || actuals.putIfAbsent(key, actual) != null) {
                strays.add(actual);
            }
        }
    }

    /** Of the rounds that count. */
    public Set<Instant> starts() {
        return rows.stream().map(TaskRound::startsAt).collect(Collectors.toSet());
    }

    public ShadowReport report(List<ShadowReport.ShadowOfWorker> booked) {
        List<ShadowReport.ShadowOfRound> byRound = grouped(TaskRound::startsAt)
                .map(own -> new ShadowReport.ShadowOfRound(
                        own.get(0).round(), site.timeAt(own.get(0).startsAt()), figures(own)))
                .toList();
        return new ShadowReport(
                site.id(),
                site.currency(),
                byRound.size(),
                figures(rows),
                grouped(row -> row.outcome().task())
                        .map(own -> new ShadowReport.ShadowOfTask(
                                own.get(0).outcome().task(), figures(own)))
                        .toList(),
                byRound,
                byRound.stream()
                        .filter(round -> round.figures().shortfalls() > 0)
                        .max(Comparator.comparingInt(round -> round.figures().shortfalls()))
                        .orElse(null),
                booked,
                notes());
    }

    private <K extends Comparable<K>> Stream<List<TaskRound>> grouped(Function<TaskRound, K> key) {
        return rows.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList())).values().stream();
    }

    private ShadowFigures figures(List<TaskRound> part) {
        List<ShadowRound.ShadowTask> outcomes =
                part.stream().map(TaskRound::outcome).toList();
        return new ShadowFigures(
                part.size(),
                (int) outcomes.stream()
                        .filter(ShadowRound.ShadowTask::fellShort)
                        .count(),
                mean(part.stream().flatMap(row -> Stream.ofNullable(row.promised()))),
                mean(outcomes.stream().map(task -> task.fellShort() ? 1.0 : 0.0)),
                mean(outcomes.stream().map(ShadowRound.ShadowTask::estimatedRiskWithBackups)),
                Money.sum(outcomes.stream().map(ShadowRound.ShadowTask::contractPay)),
                Money.sum(outcomes.stream().map(ShadowRound.ShadowTask::estimatedBackupPay)),
                sideBySide(part.stream()
                        .filter(row -> actuals.containsKey(keyOf(row)))
                        .toList()));
    }

    private ShadowFigures.@Nullable ActualFigures sideBySide(List<TaskRound> both) {
        List<Actual> own = both.stream()
                .map(row -> requireNonNull(actuals.get(keyOf(row))))
                .toList();
        return both.isEmpty()
                ? null
                : new ShadowFigures.ActualFigures(
                        both.size(),
                        (int) own.stream().filter(actual -> !actual.covered()).count(),
                        Money.sum(own.stream().map(Actual::paid)),
                        both.stream()
                                .mapToDouble(row -> row.outcome().estimatedRiskWithBackups())
                                .sum(),
                        Money.sum(both.stream()
                                .map(TaskRound::outcome)
                                .map(task -> task.contractPay().plus(task.estimatedBackupPay()))));
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(
                rows.isEmpty() && roundsLeftOut == 0
                        ? "No shadow round of those days has settled. A round is a shadow round if the site's shadow is on when it opens."
                        : "Backup pay is an estimate, and so is the shortfall after backups. No offer was sent, so both rest on predicted answers.");
        long unpromised = rows.stream().filter(row -> row.promised() == null).count();
        if (unpromised > 0) {
            notes.add("Task-rounds that count as observed, but had no promise for contracts alone: " + unpromised
                    + ". No signed plan covered them, or it counted on backups.");
        }
        if (roundsLeftOut > 0) {
            notes.add(
                    "Rounds that are left out: " + roundsLeftOut
                            + ". They fell in an outage or on a closed day, an operator excluded them, or they were in another currency.");
        }
        if (!strays.isEmpty()) {
            notes.add("Imported rows that match no task of a settled shadow round, or repeat another row: "
                    + strays.size() + ". The first is for '" + strays.get(0).task() + "' at "
                    + site.timeAt(strays.get(0).roundStart().toInstant()) + ".");
        }
        if (site.absence() == Absence.BOOKED && !rows.isEmpty()) {
            notes.add(
                    "The site's absence is BOOKED, but nobody knew of these bookings. Whoever was not on your own roster did not come, so the observed shortfall is too high.");
        }
        return notes;
    }

    private static Key keyOf(TaskRound row) {
        return new Key(row.startsAt(), row.outcome().task());
    }

    private static @Nullable Double mean(Stream<Double> values) {
        OptionalDouble mean = values.mapToDouble(Double::doubleValue).average();
        return mean.isPresent() ? mean.getAsDouble() : null;
    }
}

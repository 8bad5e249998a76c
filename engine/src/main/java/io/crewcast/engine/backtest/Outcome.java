package io.crewcast.engine.backtest;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Standing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one way of recruiting came to. A round is one site at one time.
 *
 * @param promisedShortfallRisk for contracts alone, over the guaranteed tasks; absent with none, as is the observed
 * @param meanDecisionMillis for a wave
 */
public record Outcome(
        int rounds,
        int taskRounds,
        int covered,
        double coverage,
        Money paid,
        double costPerRound,
        int offersSent,
        double meanDecisionMillis,
        @Nullable Double promisedShortfallRisk,
        @Nullable Double observedShortfallRisk,
        List<Moment> timeline) {
    /** All the rounds that start at one time. */
    public record Moment(Instant startsAt, double coverage, Money paid) {}

    public static Outcome of(List<RoundState> rounds, List<SitePlan> plans) {
        List<Double> promised = new ArrayList<>();
        int shortfalls = 0;
        Map<String, List<TaskOutlook>> outlooks =
                plans.stream().collect(Collectors.toMap(SitePlan::site, SitePlan::tasks));
        for (RoundState round : rounds) {
            Map<String, Standing> tasks = Standing.of(round);
            for (TaskOutlook task : outlooks.getOrDefault(round.terms().site().id(), List.of())) {
                if (task.guaranteed()) {
                    promised.add(task.promisedShortfallRisk());
                    shortfalls += requireNonNull(tasks.get(task.id())).coveredByContracts() ? 0 : 1;
                }
            }
        }
        List<Moment> timeline = rounds.stream()
                .collect(Collectors.groupingBy(round -> round.terms().startsAt(), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(moment -> new Moment(
                        moment.getKey(),
                        covered(moment.getValue()) / (double) tasks(moment.getValue()),
                        paid(moment.getValue())))
                .toList();
        return new Outcome(
                rounds.size(),
                tasks(rounds),
                covered(rounds),
                covered(rounds) / (double) tasks(rounds),
                paid(rounds),
                paid(rounds).amount() / rounds.size(),
                rounds.stream()
                        .mapToInt(round -> round.recruitment().offers().size())
                        .sum(),
                rounds.stream()
                        .flatMap(round -> round.recruitment().waves().stream())
                        .mapToLong(wave -> wave.decision().solveMillis())
                        .average()
                        .orElse(0),
                promised.isEmpty()
                        ? null
                        : promised.stream()
                                .mapToDouble(Double::doubleValue)
                                .average()
                                .orElseThrow(),
                promised.isEmpty() ? null : shortfalls / (double) promised.size(),
                timeline);
    }

    private static int tasks(List<RoundState> rounds) {
        return rounds.stream().mapToInt(round -> round.terms().goals().size()).sum();
    }

    private static int covered(List<RoundState> rounds) {
        return (int) rounds.stream()
                .flatMap(round -> Standing.of(round).values().stream())
                .filter(Standing::covered)
                .count();
    }

    private static Money paid(List<RoundState> rounds) {
        return Money.sum(
                rounds.stream().flatMap(round -> round.payments().stream()).map(Payment::amount));
    }
}

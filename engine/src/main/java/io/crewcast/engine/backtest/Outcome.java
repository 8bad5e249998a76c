package io.crewcast.engine.backtest;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.round.OfferTally;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Standing;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one way of recruiting came to. A round is one site at one time.
 *
 * @param promisedShortfallRisk over the guaranteed tasks; absent with none, as is the observed. It is for contracts alone, unless the plans counted on backups.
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
        List<Moment> timeline,
        OfferTally offerTally) {

    public Outcome(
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
        this(
                rounds,
                taskRounds,
                covered,
                coverage,
                paid,
                costPerRound,
                offersSent,
                meanDecisionMillis,
                promisedShortfallRisk,
                observedShortfallRisk,
                timeline,
                OfferTally.NONE);
    }

    /**
     * All the rounds that start at one time.
     *
     * @param promises how many of their tasks were guaranteed
     * @param promisedShortfalls the sum of those tasks' risks
     * @param shortfalls how many of those fell short
     */
    public record Moment(
            Instant startsAt, double coverage, Money paid, int promises, double promisedShortfalls, int shortfalls) {
        public Moment(Instant startsAt, double coverage, Money paid) {
            this(startsAt, coverage, paid, 0, 0, 0);
        }
    }

    /** A round, and what its site's plan then promised, with backups or without. */
    record Played(RoundState round, Map<String, Double> promised, boolean backed) {

        /** For the tasks that had work in it. */
        List<Double> promises() {
            return round.terms().goals().stream()
                    .flatMap(goal -> Stream.ofNullable(promised.get(goal.task())))
                    .toList();
        }

        int shortfalls() {
            return (int) Standing.of(round).values().stream()
                    .filter(task -> promised.containsKey(task.goal().task()))
                    .filter(task -> !(backed ? task.covered() : task.coveredByContracts()))
                    .count();
        }
    }

    /** For one plan at each site. */
    public static Outcome of(List<RoundState> rounds, List<SitePlan> plans) {
        Map<String, SitePlan> bySite = plans.stream().collect(Collectors.toMap(SitePlan::site, Function.identity()));
        return of(rounds.stream()
                .map(round -> Optional.ofNullable(
                                bySite.get(round.terms().site().id()))
                        .map(plan -> new Played(
                                round,
                                Crews.promisesOf(plan, round.terms().dated().weekly()),
                                plan.totalCost() != null))
                        .orElse(new Played(round, Map.of(), false)))
                .toList());
    }

    static Outcome of(List<Played> played) {
        List<RoundState> rounds = played.stream().map(Played::round).toList();
        List<Moment> timeline = played.stream()
                .collect(
                        Collectors.groupingBy(each -> each.round.terms().startsAt(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Outcome::moment)
                .toList();
        double promises = timeline.stream().mapToInt(Moment::promises).sum();
        OfferTally tally = OfferTally.of(rounds.stream()
                .flatMap(round -> round.recruitment().offers().stream())
                .toList());
        return new Outcome(
                rounds.size(),
                tasks(rounds),
                covered(rounds),
                covered(rounds) / (double) tasks(rounds),
                paid(rounds),
                paid(rounds).amount() / rounds.size(),
                tally.offers(),
                rounds.stream()
                        .flatMap(round -> round.recruitment().waves().stream())
                        .mapToLong(wave -> wave.decision().solveMillis())
                        .average()
                        .orElse(0),
                promises == 0
                        ? null
                        : timeline.stream()
                                        .mapToDouble(Moment::promisedShortfalls)
                                        .sum()
                                / promises,
                promises == 0
                        ? null
                        : timeline.stream().mapToInt(Moment::shortfalls).sum() / promises,
                timeline,
                tally);
    }

    private static Moment moment(List<Played> played) {
        List<RoundState> rounds = played.stream().map(Played::round).toList();
        List<Double> promises =
                played.stream().flatMap(each -> each.promises().stream()).toList();
        return new Moment(
                rounds.get(0).terms().startsAt(),
                covered(rounds) / (double) tasks(rounds),
                paid(rounds),
                promises.size(),
                promises.stream().mapToDouble(Double::doubleValue).sum(),
                played.stream().mapToInt(Played::shortfalls).sum());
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

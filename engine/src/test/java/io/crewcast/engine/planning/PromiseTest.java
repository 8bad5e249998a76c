package io.crewcast.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Drift;
import io.crewcast.engine.attendance.Rhythm;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.turnout.Turnout;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans on simulated crowds, judged by their true chances. */
class PromiseTest {
    private static final int KNOWN_DAYS = 28;
    private static final int HEADS = 3;
    private static final int CROWDS = 6;
    private static final Limits LIMITS = Limits.ofWork(10_000_000, 1);

    @ParameterizedTest
    @ValueSource(strings = {"", "DRIFT", "SHOCKS"})
    void theRiskThatIsPromisedIsTheRiskThatComes(String trait) {
        Set<Turnout.Trait> traits = trait.isEmpty() ? Set.of() : Set.of(Turnout.Trait.valueOf(trait));
        double ours =
                meanOverCrowds(traits, (truth, facts) -> risk(truth, plan(facts).contracts()));
        double textbook =
                meanOverCrowds(traits, (truth, facts) -> risk(truth, planOnRates(facts, shareOfPastRounds(facts))));
        assertThat(ours).isLessThan(0.125).isLessThan(textbook - 0.015);
    }

    @Test
    void onASteadyCrowdItCostsLittleMoreThanKnowingTheRates() {
        double ours = meanOverCrowds(
                Set.of(), (truth, facts) -> pay(truth, plan(facts).contracts()));
        double knowing = meanOverCrowds(
                Set.of(), (truth, facts) -> pay(truth, planOnRates(facts, worker -> truth.rate(worker, KNOWN_DAYS))));
        assertThat(ours).isLessThan(1.06 * knowing);
    }

    @Test
    void aThinHistoryGetsAWiderMarginAndSaysSo() {
        Turnout truth = new Turnout(60, KNOWN_DAYS, Set.of(), 1);
        SitePlan thin = plan(facts(truth, 3));
        assertThat(thin.attendance().margin())
                .isGreaterThan(facts(truth, KNOWN_DAYS).attendance().grounds().margin());
        assertThat(thin.notes()).anyMatch(note -> note.contains("thin"));
    }

    @Test
    void hoursCountOnlyWhereTheHistoryShowsThem() {
        assertThat(facts(new Turnout(60, KNOWN_DAYS, Set.of(Turnout.Trait.OWN_HOURS), 1), KNOWN_DAYS)
                        .attendance()
                        .grounds()
                        .rhythm())
                .isEqualTo(Rhythm.TIME_OF_DAY);
        assertThat(facts(new Turnout(60, KNOWN_DAYS, Set.of(), 1), KNOWN_DAYS)
                        .attendance()
                        .grounds()
                        .rhythm())
                .isEqualTo(Rhythm.NONE);
    }

    @Test
    void driftIsFlaggedSoonAndATruePromiseSeldom() {
        assertThat(alarms(0.1)).isLessThan(0.03);
        assertThat(alarms(0.3)).isGreaterThan(0.97);
    }

    /** The share of sites that promised 10% and raise the alarm at some time in 100 rounds. */
    private static double alarms(double trueRisk) {
        Random random = new Random(1);
        return IntStream.range(0, 1000)
                        .filter(site -> {
                            int shortfalls = 0;
                            for (int round = 1; round <= 100; round++) {
                                shortfalls += random.nextDouble() < trueRisk ? 1 : 0;
                                if (Drift.alarming(Drift.evidence(0.1, round, shortfalls))) {
                                    return true;
                                }
                            }
                            return false;
                        })
                        .count()
                / 1000.0;
    }

    private static double meanOverCrowds(Set<Turnout.Trait> traits, ToDoubleBiFunction<Turnout, SiteFacts> figure) {
        return IntStream.range(0, CROWDS)
                .mapToObj(seed -> new Turnout(100, KNOWN_DAYS + 14, traits, 1000L * seed))
                .mapToDouble(truth -> figure.applyAsDouble(truth, facts(truth, KNOWN_DAYS)))
                .average()
                .orElseThrow();
    }

    private static SiteFacts facts(Turnout truth, int days) {
        LocalDate from = Turnout.FIRST_DAY.plusDays(days);
        return SiteFacts.of(truth.campaign(3, HEADS).before(from), Site.named(Turnout.SITE), from);
    }

    private static SitePlan plan(SiteFacts facts) {
        return SitePlanner.plan(facts, Wishes.of(Objective.MIN_COST, Method.AUTO), LIMITS, progress -> {});
    }

    private static List<PlannedContract> planOnRates(SiteFacts facts, ToDoubleFunction<String> rate) {
        return ContractPlanner.plan(SiteProblem.ofRates(facts, rate), Method.AUTO, LIMITS)
                .contracts();
    }

    private static double risk(Turnout truth, List<PlannedContract> contracts) {
        var crews = contracts.stream()
                .collect(Collectors.groupingBy(
                        PlannedContract::task, Collectors.mapping(PlannedContract::worker, Collectors.toList())));
        assertThat(crews).hasSize(3);
        return crews.values().stream()
                .mapToDouble(crew -> truth.shortfallRisk(crew, HEADS, KNOWN_DAYS))
                .average()
                .orElseThrow();
    }

    private static double pay(Turnout truth, List<PlannedContract> contracts) {
        return contracts.stream()
                .mapToDouble(contract -> contract.payment().amount() * truth.rate(contract.worker(), KNOWN_DAYS))
                .sum();
    }

    private static ToDoubleFunction<String> shareOfPastRounds(SiteFacts facts) {
        Attendance counts = facts.attendance();
        return worker ->
                counts.of(worker).attended() / (double) counts.of(worker).rounds();
    }
}

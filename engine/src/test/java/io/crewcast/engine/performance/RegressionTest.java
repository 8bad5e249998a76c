package io.crewcast.engine.performance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RegressionTest {
    private static final PerformanceModel TRUTH = new PerformanceModel(0.2, 0, 0.05, -0.3, 0.001, 0.7);

    @ParameterizedTest
    @EnumSource(Regression.class)
    void recoversTheModelThatMadeTheOutcomes(Regression regression) {
        PerformanceModel fitted = regression.fit(trials(400));
        assertThat(fitted.value()).isCloseTo(0.05, within(0.005));
        assertThat(fitted.difficulty()).isCloseTo(-0.3, within(0.03));
        assertThat(fitted.effort()).isCloseTo(0.001, within(0.0002));
        assertThat(fitted.reputation()).isCloseTo(0.7, within(0.05));
    }

    @ParameterizedTest
    @EnumSource(Regression.class)
    void bearsCollinearAndConstantFeaturesAndASingleTrial(Regression regression) {
        List<Trial> collinear = IntStream.range(0, 100)
                .mapToObj(i -> new Trial(new Bundle(1, i, i / 5.0, i), 0.5, 2.0 * i))
                .toList();
        assertThat(regression.fit(collinear).predict(new Bundle(1, 60, 12, 60), 0.5))
                .isCloseTo(120, within(3.0));
        assertThat(regression.fit(collinear.subList(3, 4)).predict(Bundle.EMPTY, 0.9))
                .isEqualTo(6);
    }

    @Test
    void ridgeLendsAWorkerWithOneTrialTheSlopesOfTheOthers() {
        PerformanceModel novice = Regression.RIDGE
                .fitEach(Map.of("old hand", trials(400), "novice", trials(1)))
                .get("novice");
        assertThat(novice.difficulty()).isCloseTo(-0.3, within(0.03));
    }

    @Test
    void heldOutScoresSeeSignalAndAreNotFooledByNoise() {
        List<Trial> trials = trials(200);
        HeldOut signal = HeldOut.of(cases(trials), Regression.RIDGE);
        assertThat(signal.r2()).isGreaterThan(0.95);
        assertThat(signal.reputationR2()).isBetween(0.1, 0.6);

        Random random = new Random(2);
        List<Trial> noise = trials.stream()
                .map(trial -> new Trial(trial.bundle(), trial.reputation(), random.nextGaussian()))
                .toList();
        assertThat(HeldOut.of(cases(noise), Regression.LEAST_SQUARES).r2()).isNegative();
    }

    private static List<HeldOut.Case> cases(List<Trial> trials) {
        return IntStream.range(0, trials.size())
                .mapToObj(i -> new HeldOut.Case("w" + i % 10, "m" + i / 10, trials.get(i)))
                .toList();
    }

    private static List<Trial> trials(int count) {
        Random random = new Random(1);
        return Stream.generate(() -> {
                    Bundle bundle = new Bundle(
                            random.nextInt(5), random.nextDouble(10), random.nextDouble(2), random.nextDouble(500));
                    double reputation = random.nextDouble();
                    return new Trial(
                            bundle, reputation, TRUTH.predict(bundle, reputation) + 0.03 * random.nextGaussian());
                })
                .limit(count)
                .toList();
    }
}

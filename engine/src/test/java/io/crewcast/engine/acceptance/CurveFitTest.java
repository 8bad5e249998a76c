package io.crewcast.engine.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.crowd.Survey;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurveFitTest {
    /** With two levels of reward the logit passes through both observed rates, and its errors have a closed form. */
    @Test
    void thePooledLogitMatchesItsClosedForm() {
        List<PastOffer> offers = Stream.of(
                        answers(2, 30, true), answers(2, 70, false), answers(6, 45, true), answers(6, 15, false))
                .flatMap(List::stream)
                .toList();
        CurveFit fit = CurveFit.pooled(Family.LOGISTIC, offers);
        double slope = (Math.log(45 / 15.0) - Math.log(30 / 70.0)) / 4;
        assertThat(fit.usedPrior()).isFalse();
        assertThat(fit.curve().reward()).isCloseTo(slope, within(1e-7));
        assertThat(fit.curve().intercept()).isCloseTo(Math.log(30 / 70.0) - 2 * slope, within(1e-7));
        assertThat(fit.curve().standardError(1))
                .isCloseTo(Math.sqrt(1 / 30.0 + 1 / 70.0 + 1 / 45.0 + 1 / 15.0) / 4, within(1e-7));
        assertThat(fit.logLikelihood())
                .isCloseTo(
                        30 * Math.log(0.3) + 70 * Math.log(0.7) + 45 * Math.log(0.75) + 15 * Math.log(0.25),
                        within(1e-7));
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void theTrueParametersAreRecovered(Family family) {
        Curve curve = CurveFit.withWorkerEffects(family, Survey.ofCurve(family, 400, 15, 1))
                .curve();
        assertThat(curve.intercept()).isCloseTo(Survey.INTERCEPT, within(3 * curve.standardError(0)));
        assertThat(curve.reward()).isCloseTo(Survey.REWARD, within(3 * curve.standardError(1)));
        assertThat(curve.distance()).isCloseTo(Survey.DISTANCE, within(3 * curve.standardError(2)));
        assertThat(curve.standardError(1)).isLessThan(0.05 * Survey.REWARD);
        assertThat(curve.workerSd()).isCloseTo(Survey.WORKER_SD, withinPercentage(15));
    }

    @Test
    void answersThatFallWithTheRewardStillGiveACurveThatRises() {
        List<PastOffer> offers = Stream.of(
                        answers(2, 8, true), answers(2, 2, false), answers(6, 2, true), answers(6, 8, false))
                .flatMap(List::stream)
                .toList();
        CurveFit fit = CurveFit.pooled(Family.LOGISTIC, offers);
        assertThat(fit.usedPrior()).isTrue();
        assertThat(fit.curve().reward()).isPositive();
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void anAllYesHistoryHasNoPlainFitAndGetsThePrior(Family family) {
        CurveFit fit = CurveFit.pooled(
                family,
                Stream.of(answers(2, 10, true), answers(4, 10, true))
                        .flatMap(List::stream)
                        .toList());
        assertThat(fit.usedPrior()).isTrue();
        assertThat(family.chance(fit.curve().score(3, null))).isBetween(0.85, 0.9999);
    }

    static List<PastOffer> answers(int reward, int count, boolean accepted) {
        return IntStream.range(0, count)
                .mapToObj(i -> new PastOffer("w" + i, new Money(100L * reward), accepted, null, null, null, null))
                .toList();
    }
}

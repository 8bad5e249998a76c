package io.crewcast.engine.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.choice.Tree;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AcceptanceModelTest {
    @Test
    void onAMixedCrowdItIsCalibratedAndBeatsThePooledLogit() {
        List<PastOffer> offers = Survey.ofCrowd(new Crowd(3), 200, 20);
        HeldOutScore mix = HeldOutScore.of(offers, HeldOutScore.Trainer.ofMix()).orElseThrow();
        HeldOutScore pooled = HeldOutScore.of(
                        offers, HeldOutScore.Trainer.ofCurve(some -> CurveFit.pooled(Family.LOGISTIC, some)))
                .orElseThrow();
        assertThat(mix.calibrationError()).isLessThan(0.03);
        assertThat(mix.logLoss()).isLessThan(0.85 * pooled.logLoss());
    }

    @Test
    void aChanceNeverFallsWithTheRewardAndLiesInItsInterval() {
        AcceptanceModel model = learned(Survey.ofCrowd(new Crowd(4), 30, 12));
        for (String worker : List.of("w0", "w1", "w2", "w3", "w4", "w5", "stranger")) {
            Disposition disposition = model.about(worker);
            List<Prediction> curve = IntStream.range(0, 200)
                    .mapToObj(step -> disposition.predict(step / 10.0, 1.0))
                    .toList();
            assertThat(curve.stream().map(Prediction::probability).toList()).isSorted();
            assertThat(curve)
                    .allMatch(point -> 0 <= point.low()
                            && point.low() <= point.probability()
                            && point.probability() <= point.high()
                            && point.high() <= 1);
            Money even = disposition.rewardFor(0.5, 0.9).orElseThrow();
            assertThat(disposition.chance(even.amount(), 0.9)).isGreaterThanOrEqualTo(0.5);
            assertThat(even.cents() == 0 || disposition.chance(even.amount() - 0.01, 0.9) < 0.5)
                    .isTrue();
        }
    }

    @Test
    void withNoDataThePriorSpeaksAndSaysSo() {
        Disposition anyone = AcceptanceModel.prior(40).about("anyone");
        assertThat(anyone.chance(40, null)).isCloseTo(0.5, within(1e-3));
        assertThat(anyone.predict(40, null).high() - anyone.predict(40, null).low())
                .isGreaterThan(0.5);
        assertThat(anyone.reason()).contains("prior");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneLevelOfRewardAndOneAnswerGiveSaneChances(boolean accepted) {
        Disposition worker = learned(CurveFitTest.answers(3, 40, accepted)).about("w0");
        assertThat(Math.abs(worker.chance(3, null) - (accepted ? 1 : 0))).isBetween(1e-5, 0.15);
        assertThat(worker.chance(9, null)).isGreaterThan(worker.chance(1, null) + 0.1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void singleOffersRevealThresholdsAndStrictnessButNotTheOrderOfCues(boolean strict) {
        Tree truth = new Tree(Tree.Cue.DISTANCE, strict, 5, 2);
        Random random = new Random(1);
        List<PastOffer> offers = Stream.generate(() -> offer(random, null))
                .limit(100)
                .map(offer -> answered(offer, truth.accepts(offer.reward().amount(), offer.distance())))
                .toList();
        Profile profile = learned(offers).about("w").profile();
        TreeBelief.Thresholds found =
                strict ? profile.tree().ifStrict() : profile.tree().ifLenient();
        assertThat(profile.treeWeight()).isGreaterThan(0.9);
        assertThat(profile.tree().strict()).isCloseTo(strict ? 1 : 0, within(0.01));
        assertThat(found.reward()).isCloseTo(5, within(0.6));
        assertThat(found.distance()).isCloseTo(2, within(0.5));
        assertThat(profile.tree().rewardFirst()).isCloseTo(0.5, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(Tree.Cue.class)
    void pairsRevealTheOrderOfCues(Tree.Cue cue) {
        Tree truth = new Tree(cue, true, 5, 2);
        Random random = new Random(2);
        List<PastOffer> offers = new ArrayList<>();
        for (int pair = 0; pair < 50; pair++) {
            PastOffer one = offer(random, "pair" + pair);
            PastOffer other = offer(random, "pair" + pair);
            double first = truth.choosesFirst(
                    one.reward().amount(), one.distance(), other.reward().amount(), other.distance());
            double second = truth.choosesFirst(
                    other.reward().amount(), other.distance(), one.reward().amount(), one.distance());
            double luck = random.nextDouble();
            offers.addAll(
                    List.of(answered(one, luck < first), answered(other, luck >= first && luck < first + second)));
        }
        Disposition worker = learned(offers).about("w");
        assertThat(worker.profile().tree().rewardFirst()).isCloseTo(cue == Tree.Cue.REWARD ? 1 : 0, within(0.05));
        assertThat(worker.chanceBeside(8, 3.5, 2, 0.5)).isCloseTo(truth.choosesFirst(8, 3.5, 2, 0.5), within(0.2));
    }

    private static PastOffer offer(Random random, String group) {
        return new PastOffer("w", new Money(random.nextInt(100, 1000)), false, random.nextDouble(4), null, null, group);
    }

    private static PastOffer answered(PastOffer offer, boolean accepted) {
        return new PastOffer(offer.worker(), offer.reward(), accepted, offer.distance(), null, null, offer.group());
    }

    private static AcceptanceModel learned(List<PastOffer> offers) {
        Learner learner = new Learner();
        offers.forEach(learner::learn);
        return learner.model(offers.stream().map(PastOffer::worker).toList());
    }
}

package io.crewcast.engine.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.Survey;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FieldAcceptanceTest {
    @Test
    void aCeilingAndAConcaveResponseAreFoundFromOneAnswerEach() {
        // Not the model's own form, so that this is no mere recovery of parameters.
        DoubleUnaryOperator truth = reward -> 0.8 - 0.5 * Math.exp(-3 * reward);
        Random random = new Random(1);
        Learner learner = new Learner();
        for (int i = 0; i < 3000; i++) {
            Money reward = new Money(random.nextInt(4) == 0 ? 0 : random.nextInt(300));
            learner.learn(offer("w" + i, reward, random.nextDouble() < truth.applyAsDouble(reward.amount()), null));
        }
        Disposition newcomer = learner.model(List.of()).about("new");
        for (double reward : new double[] {0, 0.3, 1.5, 2.8}) {
            assertThat(newcomer.chance(reward, null)).isCloseTo(truth.applyAsDouble(reward), within(0.05));
        }
        assertThat(newcomer.rewardFor(0.95, null)).isEmpty();
    }

    @Test
    void thoseWhoNeverAnswerAreToldFromThoseWhoDo() {
        List<PastOffer> offers = Survey.ofCrowd(new Crowd(1, 0.3), 300, 8);
        Set<String> answering = offers.stream()
                .filter(PastOffer::accepted)
                .map(PastOffer::worker)
                .collect(Collectors.toSet());
        Learner learner = new Learner();
        offers.forEach(learner::learn);
        List<String> workers = offers.stream().map(PastOffer::worker).distinct().toList();
        AcceptanceModel model = learner.model(workers);

        assertThat(model.population().silent()).isCloseTo(0.7, within(0.08));
        assertThat(model.about("new").chance(9, 0.5)).isCloseTo(0.3 * 0.85, within(0.06));
        Map<Boolean, Double> chances = workers.stream()
                .collect(Collectors.partitioningBy(
                        answering::contains,
                        Collectors.averagingDouble(worker -> model.about(worker).chance(9, 0.5))));
        assertThat(chances.get(true)).isGreaterThan(0.7);
        assertThat(chances.get(false)).isBetween(0.001, 0.05);
    }

    @Test
    void eachSiteHasItsOwnScaleHoweverItsOffersWereCentred() {
        Learner learner = new Learner();
        Random random = new Random(2);
        for (int i = 0; i < 600; i++) {
            learner.learn(atThreshold(random, "euro", "e" + i % 30, 2, 1, 3));
            learner.learn(atThreshold(random, "yen", "y" + i % 30, 300, 200, 800));
        }
        // These come after the last fit of the crowd.
        long fitted = learner.model(List.of()).population().version();
        for (int i = 0; i < 40; i++) {
            learner.learn(atThreshold(random, "rupee", "r" + i % 20, 50, 20, 120));
        }

        assertThat(learner.model(List.of()).population().version()).isEqualTo(fitted);
        assertThat(evenBet(learner, "euro", "new")).isCloseTo(2, withinPercentage(12));
        assertThat(evenBet(learner, "yen", "new")).isCloseTo(300, withinPercentage(12));
        assertThat(evenBet(learner, "rupee", "new")).isCloseTo(50, withinPercentage(20));
        assertThat(evenBet(learner, "yen", "e1"))
                .as("a worker's record carries over in proportion")
                .isCloseTo(300, withinPercentage(20));
        assertThat(learner.model("unheard-of", List.of("e1")).hasScale()).isFalse();
    }

    @Test
    void oneSitesVolunteersSetNoOtherSitesPrices() {
        DoubleUnaryOperator eager = reward -> 0.85 - 0.5 * Math.exp(-3 * reward);
        Random random = new Random(4);
        Learner mixed = new Learner();
        Learner alone = new Learner();
        for (int i = 0; i < 1500; i++) {
            Money reward = new Money(random.nextInt(4) == 0 ? 0 : random.nextInt(300));
            mixed.learn(offer("v" + i, reward, random.nextDouble() < eager.applyAsDouble(reward.amount()), "charity"));
        }
        ToDoubleFunction<Learner> cheap = learner ->
                learner.model("shop", List.of()).orAround(80).about("new").chance(20, null);

        assertThat(cheap.applyAsDouble(mixed))
                .as("with no answers")
                .isCloseTo(cheap.applyAsDouble(alone), within(1e-9));
        for (int i = 1; i <= 400; i++) {
            PastOffer answer = atThreshold(random, "shop", "s" + i % 40, 80, 60, 110);
            mixed.learn(answer);
            alone.learn(answer);
            if (List.of(5, 40, 400).contains(i)) {
                assertThat(cheap.applyAsDouble(mixed))
                        .as("after %d", i)
                        .isCloseTo(cheap.applyAsDouble(alone), within(0.05));
            }
        }

        assertThat(evenBet(mixed, "shop", "new")).isCloseTo(80, withinPercentage(8));
        assertThat(mixed.model("charity", List.of()).about("new").chance(0, null))
                .isCloseTo(0.35, within(0.06));
    }

    @Test
    void answersThatNameNoSiteServeASiteThatHasNoOthers() {
        Learner learner = new Learner();
        Random random = new Random(3);
        IntStream.range(0, 200).forEach(i -> learner.learn(atThreshold(random, null, "w" + i % 10, 7, 3, 12)));
        assertThat(evenBet(learner, "s", "w1")).isCloseTo(7, withinPercentage(15));
    }

    @Test
    void theSimulatedCrowdHasACeilingAndNoTasteForWorkBelowItsCost() {
        Crowd crowd = new Crowd(1);
        ToDoubleFunction<Double> share = reward -> IntStream.range(0, 4000)
                        .filter(i -> crowd.accepts(Worker.named("w" + i), Instant.ofEpochSecond(3600), reward, 0.0))
                        .count()
                / 4000.0;
        assertThat(share.applyAsDouble(0.99)).isZero();
        assertThat(share.applyAsDouble(100.0)).isCloseTo(0.85, within(0.02));
    }

    private static double evenBet(Learner learner, String site, String worker) {
        return learner.model(site, List.of(worker))
                .orAround(1)
                .about(worker)
                .rewardFor(0.5, null)
                .orElseThrow()
                .amount();
    }

    private static PastOffer atThreshold(
            Random random, String site, String worker, double threshold, double low, double high) {
        Money reward = Money.roundedUp(random.nextDouble(low, high));
        return offer(worker, reward, reward.amount() >= threshold * Math.exp(0.1 * random.nextGaussian()), site);
    }

    private static PastOffer offer(String worker, Money reward, boolean accepted, String site) {
        return new PastOffer(worker, reward, accepted, null, null, null, null, site);
    }
}

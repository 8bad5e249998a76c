package io.crewcast.engine.recruit;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Learner;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.OfferFloor;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.cover.CoverWave;
import io.crewcast.engine.market.Scenes;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.StaffShift;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.solve.Limits;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FairOffersTest {
    private static final Site SITE = Site.named("s");

    @ParameterizedTest
    @EnumSource(PolicyKind.class)
    void noOfferIsBelowItsFloorAndNoGapGetsTooMany(PolicyKind kind) {
        Random random = new Random(1);
        int offers = 0;
        for (int trial = 0; trial < 40; trial++) {
            int most = random.nextInt(1, 6);
            double minReward = random.nextInt(8);
            double hourly = random.nextInt(4);
            List<Candidate> candidates = IntStream.range(0, 60)
                    .mapToObj(i -> candidate("w" + i, random.nextInt(1, 16)))
                    .toList();
            Shortage shortage = new Shortage(
                    Sites.paying(Money.roundedUp(minReward), Money.roundedUp(hourly), OfferFloor.COST, most),
                    Scenes.START,
                    random.nextInt(1, 6),
                    List.of(Scenes.gap("a", 1, "300"), Scenes.gap("b", random.nextInt(1, 4), "70")),
                    candidates,
                    0,
                    Duration.ofHours(3));

            for (Policy policy : List.of(Policy.of(kind), Policy.FALLBACK)) {
                // This model would have everyone work for a few cents.
                Wave wave = policy.plan(brief(shortage, model(0.05)));
                for (Proposal offer : Scenes.proposals(wave)) {
                    double cost = candidates
                            .get(Integer.parseInt(offer.worker().substring(1)))
                            .worker()
                            .cost();
                    assertThat(offer.jobs())
                            .allSatisfy(job -> assertThat(job.reward().amount())
                                    .isGreaterThanOrEqualTo(Math.max(cost + 0.5, Math.max(minReward, 3 * hourly))));
                    offers++;
                }
                for (Gap gap : shortage.gaps()) {
                    assertThat(personalOffers(wave, gap)).isLessThanOrEqualTo((long) (most * gap.missingQuality()));
                }
            }
        }
        assertThat(offers).isGreaterThan(200);
    }

    @ParameterizedTest
    @EnumSource(PolicyKind.class)
    void everyPriceInYenIsWholeAndStillFitsItsBudget(PolicyKind kind) {
        List<Candidate> candidates = IntStream.range(0, 20)
                .mapToObj(i -> candidate("w" + i, 3.21 + i / 7.0))
                .toList();
        for (int number = 1; number <= 5; number++) {
            Shortage shortage = new Shortage(
                    Sites.payingIn("JPY", CrewKind.PER_TASK),
                    Scenes.START,
                    number,
                    List.of(Scenes.gap("a", 3, "33.33"), Scenes.gap("b", 1, "17.50")),
                    candidates,
                    2);
            for (Policy policy : List.of(Policy.of(kind), Policy.FALLBACK)) {
                Wave wave = policy.plan(brief(shortage, model(5)));
                assertThat(Stream.concat(
                                Scenes.proposals(wave).stream().map(offer -> Job.reward(offer.jobs())),
                                wave.staff().stream().map(StaffShift::cost)))
                        .isNotEmpty()
                        .allMatch(amount -> amount.cents() % 100 == 0);
                assertThat(kind == PolicyKind.POSTED_PRICE
                                || !Scenes.reserved(wave, "b").exceeds(Money.of("17.50")))
                        .isTrue();
            }
        }
    }

    @Test
    void aReluctantCrowdGetsJustTheOffersAllowed() {
        List<Candidate> candidates =
                IntStream.range(0, 60).mapToObj(i -> candidate("w" + i, 1)).toList();
        Gap gap = Scenes.gap("a", 2, "1000");
        Shortage shortage = new Shortage(SITE, Scenes.START, 5, List.of(gap), candidates, 0);
        Wave wave = CoverWave.plan(shortage, Scenes.odds(worker -> reward -> 0.1), Scenes.LIMITS);
        assertThat(personalOffers(wave, gap)).isEqualTo(10);
    }

    @Test
    void theLeastRewardAloneCanBeTheFloor() {
        Shortage shortage = new Shortage(
                Sites.paying(Money.of("2"), Money.ZERO, OfferFloor.MIN_REWARD, 5),
                Scenes.START,
                1,
                List.of(Scenes.gap("a", 1, "100")),
                List.of(candidate("w0", 15)),
                0);
        assertThat(Scenes.reserved(Policy.of(PolicyKind.COVER).plan(brief(shortage, model(0.05))), "a"))
                .isBetween(Money.of("2"), Money.of("2.50"));
    }

    @ParameterizedTest
    @EnumSource(PolicyKind.class)
    void aGapThatTheFloorPutsOutOfReachStaysOpenWithThatCause(PolicyKind kind) {
        Shortage shortage = new Shortage(
                SITE,
                Scenes.START,
                1,
                List.of(Scenes.gap("a", 1, "10")),
                List.of(candidate("w0", 15), candidate("w1", 16)),
                0);
        Wave wave = Policy.of(kind).plan(brief(shortage, model(0.05)));
        assertThat(wave.groups()).isEmpty();
        assertThat(wave.forecasts().get(0).cause()).contains("floor takes 15.50", "10.00 left");
    }

    @Test
    void aDearWorkerIsAskedOnlyWhereCheaperOnesCanCloseTheRest() {
        Function<String, List<Proposal>> offers = budget -> Scenes.proposals(Policy.of(PolicyKind.COVER)
                .plan(brief(
                        new Shortage(
                                SITE,
                                Scenes.START,
                                5,
                                List.of(Scenes.gap("a", 2, budget)),
                                List.of(candidate("w0", 4.5), candidate("w1", 13.5)),
                                0),
                        model(0.05))));
        assertThat(offers.apply("20")).extracting(Proposal::worker).containsExactlyInAnyOrder("w0", "w1");
        assertThat(offers.apply("18")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(value = PolicyKind.class, names = "POSTED_PRICE", mode = EnumSource.Mode.EXCLUDE)
    void equallyGoodWorkersShareTheWorkAndTheOffers(PolicyKind kind) {
        List<Candidate> alike =
                IntStream.range(0, 12).mapToObj(i -> candidate("w" + i, 2)).toList();
        List<String> ids = alike.stream().map(Candidate::id).toList();
        Learner learner = new Learner();
        Map<String, Integer> asked = new HashMap<>();
        for (int round = 0; round < 60; round++) {
            Shortage shortage = new Shortage(
                    SITE, Scenes.START.plusSeconds(3600L * round), 1, List.of(Scenes.gap("a", 1, "5")), alike, 0);
            for (Proposal offer : Scenes.proposals(Policy.of(kind).plan(brief(shortage, learner.model("s", ids))))) {
                asked.merge(offer.worker(), 1, Integer::sum);
                learner.learn(
                        new PastOffer(offer.worker(), Job.reward(offer.jobs()), true, null, "a", null, null, "s"));
            }
        }
        double fair = asked.values().stream().mapToInt(count -> count).sum() / 12.0;
        assertThat(asked)
                .hasSize(12)
                .allSatisfy((worker, count) ->
                        assertThat((double) count).as("%s", asked).isLessThan(2.5 * fair));
    }

    @Test
    void aSiteWhereWorkCostsEightyDoesNotBorrowTheAmountsOfOneWhereItCostsOne() {
        Learner learner = new Learner();
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            Money reward = new Money(random.nextInt(50, 170));
            learner.learn(new PastOffer(
                    "cheap" + i % 20, reward, reward.cents() >= 110, null, null, null, null, "elsewhere"));
        }
        Shortage shortage = new Shortage(
                Sites.paying(Money.ZERO, Money.ZERO, OfferFloor.MIN_REWARD, 5),
                Scenes.START,
                1,
                List.of(Scenes.gap("a", 1, "500")),
                List.of(candidate("w0", 80), candidate("w1", 80)),
                0);
        assertThat(Scenes.proposals(Policy.of(PolicyKind.COVER)
                        .plan(brief(shortage, learner.model("s", List.of("w0", "w1"))))))
                .isNotEmpty()
                .allSatisfy(
                        offer -> assertThat(Job.reward(offer.jobs()).amount()).isBetween(60.0, 130.0));
    }

    private static long personalOffers(Wave wave, Gap gap) {
        return wave.groups().stream()
                .filter(group -> !(group instanceof OfferGroup.OpenCall))
                .flatMap(group -> group.proposals().stream())
                .flatMap(offer -> offer.jobs().stream())
                .filter(job -> job.task().equals(gap.task().id()))
                .count();
    }

    private static AcceptanceModel model(double usualReward) {
        Population prior = Population.prior(usualReward);
        return AcceptanceModel.of(1, new Population(1, prior.curves(), prior.trees(), prior.weights()), Map.of());
    }

    private static Brief brief(Shortage shortage, AcceptanceModel model) {
        return new Brief(shortage, new Knowledge(model, Map.of()), Map.of(), Limits.ofWork(2_000_000, 1));
    }

    private static Candidate candidate(String id, double cost) {
        return new Candidate(new Worker(id, 1, cost, 0, 0, 0.5, 0.3, null, List.of(), null, null), 0, null, List.of());
    }
}

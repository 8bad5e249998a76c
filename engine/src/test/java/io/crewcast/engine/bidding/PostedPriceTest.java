package io.crewcast.engine.bidding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Scenes;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.risk.Scenario;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostedPriceTest {
    private static final List<Instant> STARTS = IntStream.range(0, 10)
            .mapToObj(day -> Scenes.START.plus(Duration.ofDays(day)))
            .toList();
    private static final Guarantee SHARE = new Guarantee(Guarantee.Type.SHARE, 0.8, 0.9);

    @Test
    void aScheduleKeepsItsGuaranteeInSimulatedRounds() {
        BidSchedule schedule = BidScheduler.plan(prospects("40"), STARTS, SHARE, Scenes.LIMITS);
        Random random = new Random(1);
        long kept = IntStream.range(0, 4000)
                .filter(run -> schedule.bids().stream()
                                .filter(bid -> {
                                    double accepts = Scenes.smooth()
                                            .alone("", null)
                                            .applyAsDouble(bid.bid().amount());
                                    int contracted = random.nextDouble() < 0.7 ? 1 : 0;
                                    return contracted
                                                    + random.doubles(11)
                                                            .filter(draw -> draw < 0.7 * accepts)
                                                            .count()
                                            >= 3;
                                })
                                .count()
                        >= 8)
                .count();
        assertThat(schedule.probability()).isBetween(0.9, 0.91).isCloseTo(kept / 4000.0, within(0.015));

        BidSchedule joint = BidScheduler.plan(
                prospects("40"), STARTS, new Guarantee(Guarantee.Type.JOINT, null, 0.9), Scenes.LIMITS);
        assertThat(joint.expectedPay()).isGreaterThan(schedule.expectedPay());
    }

    @Test
    void aGuaranteeBeyondTheBudgetNamesTheTask() {
        assertThatThrownBy(() -> BidScheduler.plan(prospects("5"), STARTS, SHARE, Scenes.LIMITS))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("weakest task is t");
    }

    @ParameterizedTest
    @CsvSource({"2.50, 50, 2.50", "9.00, 10, 5.00", ", 50, 2.00"})
    void aCallPostsTheScheduledBidWithinTheBudgetOrElseTheLeastThatFillsIt(
            String scheduled, String budget, String posted) {
        Wave wave = PostedPriceWave.plan(
                Scenes.shortage(Scenes.candidates(6), Scenes.gap("t", 2, budget)),
                Scenes.thresholds(),
                scheduled == null ? Map.of() : Map.of("t", Money.of(scheduled)));
        OfferGroup.OpenCall call = (OfferGroup.OpenCall) wave.groups().get(0);
        assertThat(List.of(call.places(), call.quorum())).containsOnly(2);
        assertThat(call.proposals())
                .extracting(offer -> Job.reward(offer.jobs()))
                .containsOnly(Money.of(posted));
    }

    private static Prospects prospects(String budget) {
        Contract contract = new Contract("s", "t", "w0", Level.HARD, Money.of("2"), 1, 0, Workload.constant(0));
        return new Prospects(
                Scenes.site(0, "0"),
                List.of(Scenes.gap("t", 3, budget).task()),
                Scenes.candidates(12).stream().map(Candidate::worker).toList(),
                List.of(contract),
                start -> new Prospects.Outlook(
                        Scenes.candidates(12).stream().collect(Collectors.toMap(Candidate::id, worker -> 0.7)),
                        Scenario.INDEPENDENT),
                Scenes.smooth());
    }
}

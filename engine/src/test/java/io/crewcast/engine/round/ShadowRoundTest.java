package io.crewcast.engine.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.backtest.Replay;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.SampleCampaign;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.shadow.BackupEstimate;
import io.crewcast.engine.shadow.ShadowRound;
import io.crewcast.engine.week.Weeks;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShadowRoundTest {
    private static final Site LIVE = Fixtures.site("s", 0);
    private static final Site SHADOW = Weeks.with(LIVE, "shadow", true);
    private static final List<Task> TASKS =
            List.of(Task.named("s", "a", 3, Money.of("500")), Task.named("s", "b", 2, Money.of("500")));
    private static final String[] CROWD =
            IntStream.range(0, 12).mapToObj(i -> "w" + i).toArray(String[]::new);

    @Test
    void itDecidesAsALiveRoundDoesButOwesAndTeachesNothing() {
        List<Play> both = Stream.of(LIVE, SHADOW)
                .map(site -> {
                    Play play = started(site);
                    play.feed(Fixtures.planned(1, wave(1, true)), new RoundInput.Complete("w0", null));
                    play.runOut();
                    play.feed(
                            new RoundInput.Dispute("late", "I was there.", null),
                            new RoundInput.DecideReview(1, true, "operator", null, false));
                    return play;
                })
                .toList();
        RoundState live = both.get(0).state;
        RoundState shadow = both.get(1).state;

        assertThat(shadow.roster()).isEqualTo(live.roster());
        assertThat(shadow.recruitment()).isEqualTo(live.recruitment());
        assertThat(both.get(0).paid()).containsExactly("w0 4.00", "late 7.00");
        assertThat(shadow.payments()).isEmpty();
        assertThat(live.recruitment().offers())
                .isNotEmpty()
                .allMatch(offer -> offer.lesson(live.terms()).isPresent());
        assertThat(shadow.recruitment().offers())
                .allMatch(offer -> offer.lesson(shadow.terms()).isEmpty());
    }

    @Test
    void whoeverCameIsTakenToHaveWorked() {
        Play play = started(SHADOW);
        play.runOut();
        ShadowRound outcome = ShadowRound.of(play.state);

        assertThat(outcome.bookings())
                .containsExactly(
                        new ShadowRound.ShadowBooking("late", false, Money.ZERO),
                        new ShadowRound.ShadowBooking("w0", true, Money.of("4")));
        assertThat(outcome.tasks())
                .containsExactly(
                        new ShadowRound.ShadowTask("a", true, Money.of("4"), Money.ZERO, 1),
                        new ShadowRound.ShadowTask("b", true, Money.ZERO, Money.ZERO, 1));
    }

    @Test
    void aBacktestPlaysAShadowSiteAsALiveOne() {
        LocalDate from = LocalDate.of(2026, 3, 1);
        Campaign live = SampleCampaign.endingOn(from, 2);
        Campaign shadow = new Campaign(
                live.sites().stream()
                        .map(site -> Weeks.with(site, "shadow", true))
                        .toList(),
                live.tasks(),
                live.workers(),
                live.history(),
                live.offers());
        Crowd crowd = new Crowd(2);
        Replay replay = new Replay(shadow.before(from), List.of(), crowd, site -> Policy.of(site.policy()), () -> 0);

        assertThat(replay.play(Scene.from(from, shadow, crowd).get(0)).payments())
                .isNotEmpty();
    }

    /** The truth is the state machine itself, with workers who answer as predicted. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theEstimateIsWhatLiveRoundsPayForTheSameOffers(boolean withdrawOnceCovered) {
        Play unseen = started(SHADOW);
        recruit(unseen, withdrawOnceCovered, offer -> {});
        Map<String, BackupEstimate> estimates = BackupEstimate.of(unseen.state);

        int rounds = 3000;
        Random random = new Random(1);
        Map<String, Double> pay = new HashMap<>();
        Map<String, Double> risk = new HashMap<>();
        for (int round = 0; round < rounds; round++) {
            Play live = started(LIVE);
            recruit(live, withdrawOnceCovered, open -> {
                Collections.shuffle(open, random);
                open.forEach(offer -> live.feed(new RoundInput.AnswerOffer(
                        offer.worker(),
                        offer.id(),
                        random.nextDouble() < offer.proposal().acceptance())));
            });
            Standing.of(live.state).forEach((task, standing) -> {
                pay.merge(task, (standing.committed().amount() - (task.equals("a") ? 4 : 0)) / rounds, Double::sum);
                risk.merge(task, standing.staffed() ? 0 : 1.0 / rounds, Double::sum);
            });
        }

        assertThat(estimates).hasSize(2).allSatisfy((task, estimate) -> {
            assertThat(estimate.pay().amount()).isCloseTo(pay.get(task), within(0.05 * pay.get(task)));
            assertThat(estimate.shortfallRisk()).isPositive().isCloseTo(risk.get(task), within(0.05));
        });
    }

    private static Play started(Site site) {
        return new Play(site, TASKS, Fixtures.contract("s", "a", "w0", 400), Fixtures.contract("s", "a", "late", 700))
                .start(CROWD);
    }

    private static void recruit(Play play, boolean withdrawOnceCovered, Consumer<List<Offer>> answers) {
        while (play.state.stage().waveWanted()) {
            int number = play.state.recruitment().nextWave();
            Map<String, Standing> tasks = Standing.of(play.state);
            List<OfferGroup> needed = wave(number, withdrawOnceCovered).groups().stream()
                    .filter(group -> !tasks.get(
                                    group.proposals().get(0).jobs().get(0).task())
                            .staffed())
                    .toList();
            play.feed(Fixtures.planned(number, new Wave(needed, List.of(), withdrawOnceCovered, List.of())));
            answers.accept(new ArrayList<>(play.state.recruitment().pending()));
            if (!play.state.recruitment().pending().isEmpty()) {
                play.now = play.state.stage().deadline();
                play.feed(new RoundInput.TimePassed(play.now));
            }
        }
    }

    /** Single offers for one task and an open call for the other, dearer with each wave. */
    private static Wave wave(int number, boolean withdrawOnceCovered) {
        List<OfferGroup> groups = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            groups.add(new OfferGroup.Single(Fixtures.proposal(CROWD[number + i], "a", 200L * number + 50L * i)));
        }
        groups.add(new OfferGroup.OpenCall(
                Stream.of("w9", "w10", "w11")
                        .map(worker -> Fixtures.proposal(worker, "b", 300L * number))
                        .toList(),
                2,
                2));
        return new Wave(groups, List.of(), withdrawOnceCovered, List.of());
    }
}

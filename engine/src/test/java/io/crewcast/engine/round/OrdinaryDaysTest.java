package io.crewcast.engine.round;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Wave;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrdinaryDaysTest {
    private static final Instant NOW = Fixtures.NOW;
    private static final RoundInput CHECK_IN = new RoundInput.CheckIn("w", null, null);
    private static final RoundInput CLOSE = new RoundInput.CloseCheckIn();
    private static final RoundInput COMPLETE = new RoundInput.Complete("w", null);

    @ParameterizedTest
    @CsvSource({
        "10, 600, APPLIED",
        "60, 600, APPLIED",
        "61, 600, REJECTED",
        "1440, 600, REJECTED",
        "120, 7200, APPLIED",
        "121, 7200, REJECTED"
    })
    void aCompletionMayBeAnHourEarlyOrAsEarlyAsCheckInIsLong(int minutesEarly, int checkInSeconds, Ruling.Fate fate) {
        Batch batch = Batch.decide(
                open(NOW.plusSeconds(60L * minutesEarly), checkInSeconds),
                List.of(),
                List.of(CHECK_IN, CLOSE, COMPLETE),
                NOW);

        assertThat(batch.rulings().get(2).fate()).isEqualTo(fate);
        assertThat(batch.after().payments()).hasSize(fate == Ruling.Fate.APPLIED ? 1 : 0);
    }

    @Test
    void anOutageOverTheCutOffGivesCheckInBack() {
        Instant back = NOW.plusSeconds(3000);
        RoundState round = after(
                open(NOW, 600),
                back,
                new RoundInput.Interrupted(NOW.plusSeconds(200), back),
                new RoundInput.TimePassed(back),
                CHECK_IN);

        assertThat(round.stage().deadline()).isEqualTo(back.plusSeconds(400));
        assertThat(round.roster().present()).containsExactly("w");
        assertThat(round.checkInDisrupted()).isTrue();
    }

    @Test
    void aShortOutageLongBeforeTheDeadlineChangesNothing() {
        RoundState opened = open(NOW, 600);
        assertThat(after(
                        opened,
                        NOW.plusSeconds(60),
                        new RoundInput.Interrupted(NOW.plusSeconds(20), NOW.plusSeconds(60))))
                .isEqualTo(opened);
    }

    @Test
    void anOutageOverTheLastDeadlineMakesNoNoShow() {
        Instant back = NOW.plus(Duration.ofHours(5));
        RoundState working = after(open(NOW, 600), NOW, CHECK_IN, CLOSE);
        RoundState round = after(
                working,
                back,
                new RoundInput.Interrupted(NOW.plusSeconds(60), back),
                new RoundInput.TimePassed(back),
                COMPLETE);

        assertThat(round.payments()).extracting(Payment::worker).containsExactly("w");
        assertThat(round.checkInDisrupted()).isFalse();
    }

    @Test
    void anOfferThatExpiredInAnOutageTeachesNothing() {
        RoundState offered = after(
                open(NOW, 600),
                NOW,
                new RoundInput.CheckIn("x", null, null),
                CLOSE,
                Fixtures.planned(
                        1,
                        new Wave(
                                List.of(new OfferGroup.Single(Fixtures.proposal("x", "a", 100))),
                                List.of(),
                                true,
                                List.of())));
        RoundState round = after(
                offered, NOW.plusSeconds(90), new RoundInput.Interrupted(NOW.plusSeconds(5), NOW.plusSeconds(90)));

        assertThat(round.recruitment().offers().get(0).lesson(round.terms())).isEmpty();
        assertThat(round.stage().waveWanted()).isTrue();
    }

    private static RoundState open(Instant start, int checkInSeconds) {
        return RoundState.opened(RoundTerms.of(
                "r",
                Fixtures.site("s", 0),
                start,
                start.plusSeconds(3600),
                new RoundTerms.Timing(NOW, NOW.plusSeconds(600), 60, 300, checkInSeconds, false),
                List.of(Task.named("s", "a", 0.5, Money.of("10"))),
                List.of(Fixtures.contract("s", "a", "w", 300))));
    }

    private static RoundState after(RoundState round, Instant now, RoundInput... inputs) {
        return Batch.decide(round, List.of(), List.of(inputs), now).after();
    }
}

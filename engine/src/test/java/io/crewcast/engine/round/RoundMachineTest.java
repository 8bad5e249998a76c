package io.crewcast.engine.round;

import static io.crewcast.engine.round.Fixtures.NOW;
import static io.crewcast.engine.round.Fixtures.proposal;
import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.round.Offer.State;
import io.crewcast.engine.round.RoundInput.AnswerOffer;
import io.crewcast.engine.round.RoundInput.Cancel;
import io.crewcast.engine.round.RoundInput.CheckIn;
import io.crewcast.engine.round.RoundInput.CloseCheckIn;
import io.crewcast.engine.round.RoundInput.Complete;
import io.crewcast.engine.round.RoundInput.ReportWorkload;
import io.crewcast.engine.round.RoundInput.TimePassed;
import io.crewcast.engine.round.Ruling.Fate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundMachineTest {
    private RoundState state = Fixtures.open(
            Fixtures.site("s", 1),
            List.of(Task.named("s", "a", 2, Money.of("10")), Task.named("s", "b", 0, Money.of("10"))),
            List.of(Fixtures.contract("s", "a", "regular", 300), Fixtures.contract("s", "a", "absent", 300)));

    @Test
    void aPresentContractorIsAssignedAtItsPriceWithItsWorkloadClamped() {
        feed(new ReportWorkload("regular", 9));
        recruitAmong();
        assertThat(state.roster().assignments().values())
                .containsExactly(
                        new Assignment("regular", List.of(new Job("a", Level.SOFT, 0.5, Money.of("3"))), null, null));
        assertThat(feed(new CheckIn("absent", null, null))).isEqualTo(Fate.LATE);
    }

    @Test
    void settlementPaysCompletedWorkWhateverItsQualityAndNotNoShows() {
        recruitAmong("x", "y");
        wave(new OfferGroup.Single(proposal("x", "a", 200)), new OfferGroup.Single(proposal("y", "a", 250)));
        feed(new AnswerOffer("x", 1, true));
        feed(new AnswerOffer("y", 2, true));
        feed(new Complete("x", 0.1));
        feed(new Complete("regular", null));
        assertThat(state.phase()).isEqualTo(Phase.WORKING);
        passDeadline();
        assertThat(state.payments())
                .containsExactly(
                        new Payment(PaymentKind.CONTRACT, "a", "regular", Money.of("3")),
                        new Payment(PaymentKind.OFFER, "a", "x", Money.of("2")));
        assertThat(feed(new Complete("y", null))).isEqualTo(Fate.LATE);
    }

    @Test
    void anOfferBeyondTheBudgetIsNotMadeUntilAnExpiryFreesTheMoney() {
        recruitAmong("x", "y");
        wave(new OfferGroup.Single(proposal("x", "a", 400)), new OfferGroup.Single(proposal("y", "a", 301)));
        assertThat(offerStates()).containsExactly(State.OPEN);
        passDeadline();
        wave(new OfferGroup.Single(proposal("y", "a", 700)));
        assertThat(offerStates()).containsExactly(State.EXPIRED, State.OPEN);
        assertThat(feed(new AnswerOffer("x", 1, true))).isEqualTo(Fate.LATE);
        assertThat(feed(new AnswerOffer("x", 2, true))).isEqualTo(Fate.REJECTED);
    }

    @Test
    void aYesThatComesAfterTheWithdrawalIsLateAndIsCountedOnce() {
        feed(new CheckIn("absent", null, null));
        recruitAmong("x", "y", "z");
        feed(Fixtures.planned(
                1,
                new Wave(
                        Stream.of("x", "y", "z")
                                .<OfferGroup>map(worker -> new OfferGroup.Single(proposal(worker, "a", 100)))
                                .toList(),
                        List.of(),
                        true,
                        List.of())));
        feed(new AnswerOffer("x", 1, true));
        assertThat(List.of(
                        feed(new AnswerOffer("y", 2, true)),
                        feed(new AnswerOffer("y", 2, true)),
                        feed(new AnswerOffer("z", 3, false))))
                .containsOnly(Fate.LATE);
        assertThat(offerStates()).containsExactly(State.ACCEPTED, State.WITHDRAWN, State.WITHDRAWN);
        assertThat(OfferTally.of(state.recruitment().offers())).isEqualTo(new OfferTally(3, 1, 2, 1, 3.0, 0.5));
    }

    @Test
    void takingOneOfAPairEndsTheOther() {
        recruitAmong("x");
        wave(new OfferGroup.Pair(proposal("x", "b", 100), proposal("x", "a", 100)));
        feed(new AnswerOffer("x", 2, true));
        assertThat(feed(new AnswerOffer("x", 1, true))).isEqualTo(Fate.LATE);
        assertThat(offerStates()).containsExactly(State.NOT_SELECTED, State.ACCEPTED);
        assertThat(state.recruitment().offers().stream().flatMap(offer -> offer.lesson(state.terms()).stream()))
                .extracting(PastOffer::accepted)
                .containsExactly(false, true);
    }

    @Test
    void anOpenCallReservesItsPlacesAndDrawsThemAmongTakers() {
        recruitAmong("x", "y", "z");
        wave(call(1, 1, "x", "y", "z"));
        assertThat(Standing.of(state).get("a").reserved()).isEqualTo(Money.of("3"));
        feed(new AnswerOffer("x", 1, true));
        feed(new AnswerOffer("y", 2, true));
        assertThat(offerStates()).containsExactly(State.APPLIED, State.APPLIED, State.OPEN);
        passDeadline();
        assertThat(offerStates()).containsExactlyInAnyOrder(State.ACCEPTED, State.NOT_SELECTED, State.EXPIRED);
    }

    @Test
    void anOpenCallBelowItsQuorumChoosesNobody() {
        recruitAmong("x", "y");
        wave(call(2, 2, "x", "y"));
        feed(new AnswerOffer("x", 1, true));
        feed(new AnswerOffer("y", 2, false));
        assertThat(offerStates()).containsExactly(State.NOT_SELECTED, State.DECLINED);
    }

    @Test
    void cancellingPaysThoseAssignedAndWithdrawsTheRest() {
        recruitAmong("x");
        wave(new OfferGroup.Single(proposal("x", "a", 100)));
        feed(new Cancel());
        assertThat(offerStates()).containsExactly(State.WITHDRAWN);
        assertThat(state.payments()).extracting(Payment::worker).containsExactly("regular");
    }

    @Test
    void aRoundWithNoEventsEndsByTimeAlone() {
        passDeadline();
        passDeadline();
        assertThat(state.phase()).isEqualTo(Phase.SETTLED);
    }

    @Test
    void aLostClaimTakesTheOfferBack() {
        recruitAmong("x");
        wave(new OfferGroup.Single(proposal("x", "a", 100)));
        Batch batch = Batch.decide(state, List.of("x"), List.of(new AnswerOffer("x", 1, true)), NOW);
        assertThat(batch.newlyAssigned()).isEmpty();
        assertThat(batch.rulings()).extracting(Ruling::reason).containsExactly("This job is no longer on offer.");
    }

    private static OfferGroup call(int places, int quorum, String... workers) {
        return new OfferGroup.OpenCall(
                Stream.of(workers).map(worker -> proposal(worker, "a", 300)).toList(), places, quorum);
    }

    private void recruitAmong(String... others) {
        feed(new CheckIn("regular", null, null));
        Stream.of(others).forEach(worker -> feed(new CheckIn(worker, null, 0.2)));
        feed(new CloseCheckIn());
    }

    private void wave(OfferGroup... groups) {
        feed(Fixtures.planned(state.recruitment().nextWave(), new Wave(List.of(groups), List.of(), false, List.of())));
    }

    private void passDeadline() {
        feed(new TimePassed(state.stage().deadline()));
    }

    private List<State> offerStates() {
        return state.recruitment().offers().stream().map(Offer::state).toList();
    }

    private Fate feed(RoundInput input) {
        Ruling ruling = RoundMachine.decide(state, input, NOW);
        state = RoundMachine.applyAll(state, ruling.events());
        return ruling.fate();
    }
}

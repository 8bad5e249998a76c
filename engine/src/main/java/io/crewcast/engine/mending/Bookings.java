package io.crewcast.engine.mending;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.week.DatedRound;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides each change to who is booked for one round. A refusal is an {@link Objection.Raised}. Asking for the same again
 * gives the change that is stored already, so a request is safe to repeat.
 */
public final class Bookings {

    /**
     * One worker's change.
     *
     * @param terms on which the worker now holds the round, if it does
     * @param overridden what an operator's reason has set aside
     */
    public record Decided(BookingChange change, @Nullable Contract terms, List<Objection> overridden) {}

    private final Vacancy vacancy;
    private final Desk desk;
    private final DatedRound round;
    private final Map<String, Engagement> holders;

    public Bookings(Vacancy vacancy) {
        this.vacancy = vacancy;
        desk = vacancy.desk;
        round = vacancy.round;
        holders = desk.roster.holders(round);
    }

    /** Empty if no worker holds a booking with this id. */
    public Optional<String> holderOf(String booking) {
        return holders.keySet().stream()
                .filter(worker -> vacancy.id().bookingOf(worker).equals(booking))
                .findFirst();
    }

    /** With no task, the worker joins the pool, or the crew of the task that needs it most. */
    public Decided book(String id, @Nullable String task, boolean overriding) {
        requireNotStarted();
        Worker worker = desk.worker(id);
        Engagement held = holders.get(id);
        if (held != null && !desk.roster.isAway(held, round)) {
            return repeated(id, BookingStep.BOOKED, BookingStep.ASKED)
                    .filter(same -> task == null || task.equals(held.contract().task()))
                    .orElseThrow(() -> refusal("Worker '" + id
                            + "' is already booked for this round. To change its task, take it off first."));
        }
        List<Objection> objections = vacancy.rules().against(worker);
        objections.stream().filter(each -> !each.yields()).findFirst().ifPresent(objection -> {
            throw objection.raised();
        });
        if (!overriding && !objections.isEmpty()) {
            throw new Objection.Raised(
                    objections.get(0).rule(),
                    objections.stream().map(Objection::words).collect(Collectors.joining(" "))
                            + " To book the worker all the same, give an overrideReason.");
        }
        BookingChange change = vacancy.step(id, desk.site.asksConsent() ? BookingStep.ASKED : BookingStep.BOOKED)
                .on(termsOf(worker, task), Eligibility.isOff(worker, round.day()));
        return new Decided(change, change.terms(), objections);
    }

    public Decided takeOff(String worker) {
        requireNotStarted();
        held(worker);
        return decided(vacancy.step(worker, BookingStep.TAKEN_OFF));
    }

    /** The claimant's change, and then that of the worker whose booking it takes, if any. */
    public List<Decided> claim(String worker) {
        Optional<Decided> again = repeated(worker, BookingStep.CLAIMED);
        if (again.isPresent()) {
            return List.of(again.get());
        }
        Opening opening = new Openings(vacancy).require(worker);
        return Stream.concat(
                        Stream.of(vacancy.step(worker, BookingStep.CLAIMED).on(opening.terms(), false)),
                        Stream.ofNullable(opening.handedOverBy())
                                .map(giver -> vacancy.step(giver, BookingStep.HANDED_OVER)))
                .map(this::decided)
                .toList();
    }

    public Decided accept(String worker) {
        return repeated(worker, BookingStep.ACCEPTED).orElseGet(() -> {
            requireNotStarted();
            if (!held(worker).isAsked()) {
                throw refusal("This booking already holds.");
            }
            return decided(vacancy.step(worker, BookingStep.ACCEPTED));
        });
    }

    /** One that was only asked is declined, and that may be done until the start. */
    public Decided giveUp(String worker) {
        return repeated(worker, BookingStep.GIVEN_UP, BookingStep.DECLINED).orElseGet(() -> {
            if (held(worker).isAsked()) {
                requireNotStarted();
                return decided(vacancy.step(worker, BookingStep.DECLINED));
            }
            requireBeforeCheckIn();
            return decided(vacancy.step(worker, BookingStep.GIVEN_UP));
        });
    }

    public Decided offer(String worker) {
        Engagement held = held(worker);
        return repeated(worker, BookingStep.OFFERED).orElseGet(() -> {
            requireBeforeCheckIn();
            if (held.isAsked() || desk.roster.isAway(held, round)) {
                throw refusal(
                        held.isAsked()
                                ? "Accept this booking first."
                                : "You are off then, so there is nothing to hand over.");
            }
            return decided(vacancy.step(worker, BookingStep.OFFERED));
        });
    }

    public Decided keep(String worker) {
        held(worker);
        return repeated(worker, BookingStep.KEPT).orElseGet(() -> {
            if (!vacancy.isAt(worker, BookingStep.OFFERED)) {
                throw refusal("This booking is not offered to the others.");
            }
            return decided(vacancy.step(worker, BookingStep.KEPT));
        });
    }

    private Contract termsOf(Worker worker, @Nullable String task) {
        List<String> working = Vacancy.names(vacancy.tasks());
        if (task != null && !working.contains(task)) {
            throw new InvalidInput("task", "is '" + task + "', but no such task has work in this round");
        }
        return (task == null ? vacancy.termsFor(worker, working).findFirst() : desk.prices.of(worker, round, task))
                .orElseThrow(() -> new Objection.Raised(
                        "capabilities",
                        "Worker '%s' is not among the capabilities of %s."
                                .formatted(
                                        worker.id(),
                                        task == null
                                                ? "any task that has work in this round"
                                                : "task '" + task + "'")));
    }

    private Engagement held(String worker) {
        return Optional.ofNullable(holders.get(worker))
                .orElseThrow(() -> refusal(
                        vacancy.isAt(worker, BookingStep.HANDED_OVER)
                                ? "Someone else has taken this booking."
                                : "You are not booked for this round."));
    }

    private Optional<Decided> repeated(String worker, BookingStep... steps) {
        return vacancy.changeOf(worker)
                .filter(last ->
                        List.of(steps).contains(last.step()) && (last.step().endsIt() || holders.containsKey(worker)))
                .map(this::decided);
    }

    private Decided decided(BookingChange change) {
        return new Decided(
                change,
                change.replacesContract()
                        ? change.terms()
                        : held(change.worker()).contract(),
                List.of());
    }

    private void requireNotStarted() {
        if (!desk.now.isBefore(round.startsAt().toInstant())) {
            throw refusal("The round has started, so its bookings can no longer change.");
        }
    }

    private void requireBeforeCheckIn() {
        if (!vacancy.isBeforeCheckIn()) {
            throw refusal("Check-in for this round opened at " + desk.site.timeAt(vacancy.checkInOpens())
                    + ". Only an operator can change the booking now.");
        }
    }

    private static Objection.Raised refusal(String words) {
        return Objection.plain(words).raised();
    }
}

package io.crewcast.engine.week;

import io.crewcast.engine.core.Money;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A weekly shift in a rostered contract.
 *
 * @param payment for a round of its usual length
 * @param payFactor as agreed. A later cut does not lower the pay.
 * @param from present if it was added to a running contract: the first day on which it counts
 * @param pending it is being added to a running contract, or has new hours, and awaits the plan's signing or the worker's consent
 */
public record HeldShift(
        String shift,
        Weekday day,
        Money payment,
        double payFactor,
        @Nullable LocalDate from,
        boolean pending) {

    public WeeklyShift weekly() {
        return new WeeklyShift(day, shift);
    }

    public boolean includes(DatedRound round) {
        return shift.equals(round.shift())
                && day == Weekday.of(round.weekday())
                && (from == null || !round.day().isBefore(from));
    }

    public HeldShift agreed() {
        return new HeldShift(shift, day, payment, payFactor, from, false);
    }

    public HeldShift asked() {
        return new HeldShift(shift, day, payment, payFactor, from, true);
    }

    public HeldShift paying(Money price) {
        return new HeldShift(shift, day, price, payFactor, from, pending);
    }
}

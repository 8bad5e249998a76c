package io.crewcast.engine.week;

import io.crewcast.engine.core.Money;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A weekly shift in a rostered contract.
 *
 * @param shift the shift's name, or where the site has no shifts, its start time, like 09:00
 * @param day the weekday on which it starts
 * @param payment the pay for a round of its usual length, in the site's currency
 * @param payFactor the shift's pay factor as agreed. A later cut does not lower the pay.
 * @param from the first day on which it counts, as a date at the site; null unless it was added to a running contract
 * @param pending whether it is being added to a running contract, or has new hours, and awaits the plan's signing or
 *     the worker's consent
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

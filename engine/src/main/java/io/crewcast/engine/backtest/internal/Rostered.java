package io.crewcast.engine.backtest.internal;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.week.Weekday;
import java.time.Instant;
import java.util.List;

/**
 * Who a backtest's contracts booked, and how each weekly shift fared by them alone.
 *
 * @param shifts only those of rostered sites, from Monday on
 */
public record Rostered(List<Booked> bookings, List<ShiftRecord> shifts) {

    /** One worker in one round, and what it would be paid on coming. */
    public record Booked(String site, Instant startsAt, String worker, Money payment) {}

    /** Of so many rounds of a task in one weekly shift, so many fell short. The promise is their mean. */
    public record ShiftRecord(
            String site, String shift, Weekday day, int taskRounds, int shortfalls, double promisedShortfallRisk) {}
}

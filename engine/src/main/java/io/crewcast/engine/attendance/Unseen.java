package io.crewcast.engine.attendance;

import java.util.List;

/**
 * Workers who are on a site's list, but have never come. Some are new, and the others are sign-ups who never will. A planner
 * that looks for cheap workers would pick exactly these, so the site's own past says how many of them to believe in.
 */
final class Unseen {
    private final Register register;
    private final double siteRate;
    private final double datedWhoCome;
    private final double undatedWhoCome;

    Unseen(Register register, double siteRate, int horizonDays) {
        this.register = register;
        this.siteRate = siteRate;
        // Those with a date of joining are like the earlier ones, of whom some had time to come and did not.
        List<Register.Entry> tried = register.workers().stream()
                .filter(entry -> isDated(entry) && (entry.hasCome() || staysAwayByLuck(entry) < 0.1))
                .toList();
        datedWhoCome = (tried.stream().filter(Register.Entry::hasCome).count() + 1.0) / (tried.size() + 1);
        // Of the others, as many will be seen for the first time in the coming days as were in the last, and one more.
        int lately = register.firstRoundOf(
                register.days() - Math.max(1, Math.min(register.mostDaysWithin(horizonDays), register.days() / 4)));
        List<Register.Entry> undated =
                register.workers().stream().filter(entry -> !entry.dated()).toList();
        long arrived = undated.stream()
                .filter(entry -> entry.hasCome() && entry.attended()[0] >= lately)
                .count();
        long waiting = undated.stream().filter(entry -> !entry.hasCome()).count();
        undatedWhoCome = Math.min(1, (arrived + 1.0) / Math.max(1, waiting));
    }

    /** The chance that the worker will never come, by Bayes's rule on the days that it has missed. */
    double dormant(Register.Entry entry) {
        double prior = isDated(entry) ? datedWhoCome : undatedWhoCome;
        boolean neverBooked = register.bookedOnly() && entry.chancesBetween(entry.from(), entry.to()) == 0;
        if (entry.hasCome() || neverBooked || register.rounds() == 0 || prior == 1) {
            return 0;
        }
        return (1 - prior) / (1 - prior + prior * staysAwayByLuck(entry));
    }

    private double staysAwayByLuck(Register.Entry entry) {
        return Math.pow(1 - siteRate, register.daysAway(entry, register.rounds()));
    }

    /** Bookings say which rounds a worker has missed, as a date of joining does. */
    private boolean isDated(Register.Entry entry) {
        return entry.dated() || register.bookedOnly();
    }
}

package io.crewcast.engine.contracts;

import io.crewcast.engine.price.Level;
import io.crewcast.engine.risk.Member;

/**
 * A contract that could be made: one worker on one task at one level.
 *
 * @param key random bits; a crew is recognised by the sum of its keys
 * @param held signed or pinned: the worker must be in this task's crew
 * @param value its part of the objective, negative for a cost, so that more is always better
 * @param delivery what it adds to quality when present
 * @param saving what it takes off the pay when absent, in cents
 */
record Candidate(
        int worker,
        int task,
        long key,
        Level level,
        boolean held,
        boolean signed,
        double value,
        Member member,
        Summand delivery,
        Summand saving) {
    double attendance() {
        return member.attendance();
    }

    double cents() {
        return saving.mean();
    }

    /** Its value after paying the market's price for the worker. */
    double profit(double[] prices) {
        return value - prices[worker];
    }
}

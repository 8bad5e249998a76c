package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.price.Level;
import io.crewcast.engine.risk.Member;

/**
 * A contract that a plan could contain: one worker on one task at one level.
 *
 * @param key random bits for this worker and level; the sum of its members' keys identifies a crew within one task
 * @param mandatory whether the worker is signed or pinned to this task, and so must be in its crew
 * @param value its expected quality, or minus its expected pay, so that more is better under either objective
 * @param member the same contract in the form that the exact evaluator takes
 * @param delivery the quality that it adds when the worker is present
 * @param saving the pay, in cents, that is not owed when the worker is absent
 */
public record Candidate(
        int worker,
        int task,
        long key,
        Level level,
        boolean mandatory,
        boolean signed,
        double value,
        Member member,
        Summand delivery,
        Summand saving) {
    public double attendance() {
        return member.attendance();
    }

    public double payCents() {
        return saving.mean();
    }

    public double expectedQuality() {
        return attendance() * delivery.mean();
    }

    /** Its value less the Lagrangian price of its worker. */
    public double reducedValue(double[] prices) {
        return value - prices[worker];
    }
}

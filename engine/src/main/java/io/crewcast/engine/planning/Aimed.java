package io.crewcast.engine.planning;

import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import java.util.List;
import java.util.function.Consumer;

/**
 * A draft, and how low it could aim. A forecast that is honestly at its limit breaks that limit half the time, so a plan aims
 * below it, and further the fewer rounds it has learned from. That room for chance, and then a renewal's lowered aim, are
 * given up before any task's guarantee is.
 *
 * @param aim the multiple of each limit that the draft was allowed, before any room for chance
 * @param leavesRoom whether it also left that room
 */
record Aimed(Draft draft, double aim, boolean leavesRoom) {
    /** The room is this many standard errors of a share of shortfalls. */
    private static final double STANDARD_ERRORS = 0.4;

    /** Habits drift, so a history counts for no more rounds than this, however long it is. */
    private static final int MOST_ROUNDS = 90;

    /** Below this share of a limit, crews grow fast and gain little. */
    private static final double LEAST_SHARE = 0.5;

    static Aimed search(
            SiteFacts facts, Availability availability, Wishes wishes, Limits limits, Consumer<Progress> listener) {
        int rounds = availability.attendance().grounds().rounds();
        // A promise that counts on backups has a standard error in each of its risks already.
        Aimed best = wishes.objective() == Objective.MIN_TOTAL_COST
                ? new Aimed(Draft.search(facts, availability, wishes, limits, listener), wishes.aim(), false)
                : new Aimed(
                        Draft.search(
                                facts,
                                availability,
                                wishes,
                                task -> withRoom(wishes.limitFor(task), rounds),
                                limits,
                                listener),
                        wishes.aim(),
                        true);
        for (double easier : wishes.aim() < 1 ? List.of(Math.sqrt(wishes.aim()), 1.0) : List.of(wishes.aim())) {
            if (best.draft.plan().status() == Status.PARTIAL && (best.leavesRoom || easier > best.aim)) {
                Draft other =
                        Draft.search(facts, availability, wishes.aimingAt(easier), Draft.part(limits, 2), listener);
                best = other.guaranteesMoreThan(best.draft, facts.tasks()) ? new Aimed(other, easier, false) : best;
            }
        }
        return best;
    }

    /** The risk to aim at under this limit, after so many rounds. */
    static double withRoom(double limit, int rounds) {
        double relativeError = Math.sqrt((1 - limit) / Math.max(Crew.TOLERANCE, limit * Math.min(MOST_ROUNDS, rounds)));
        return limit * Math.max(LEAST_SHARE, 1 / (1 + STANDARD_ERRORS * relativeError));
    }
}

package io.crewcast.engine.round;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.StaffShift;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * How one task stands in a round.
 *
 * @param contractQuality what the contracted workers who came should deliver; the plan's promise is about this
 * @param assignedQuality what everyone who is assigned should deliver
 * @param committed the pay of everyone who is assigned, or on standby
 * @param reserved held back for offers that are still out
 */
public record Standing(
        RoundTerms.Goal goal,
        double contractQuality,
        double assignedQuality,
        double deliveredQuality,
        Money committed,
        Money reserved) {
    /** Every task of the round, by id. */
    public static Map<String, Standing> of(RoundState round) {
        Map<String, Standing> tasks = new LinkedHashMap<>();
        round.terms()
                .goals()
                .forEach(goal -> tasks.put(goal.task(), new Standing(goal, 0, 0, 0, Money.ZERO, Money.ZERO)));
        for (Assignment assignment : round.roster().parts().toList()) {
            for (Job job : assignment.jobs()) {
                double contracted = assignment.byContract() ? job.quality() : 0;
                tasks.computeIfPresent(
                        job.task(),
                        (id, task) -> task.plus(contracted, job.quality(), assignment.deliveredOn(job), job.reward()));
            }
        }
        for (StaffShift shift : round.recruitment().staff()) {
            tasks.computeIfPresent(
                    shift.task(), (id, task) -> task.plus(0, shift.quality(), shift.quality(), shift.cost()));
        }
        Set<Integer> callsSeen = new HashSet<>();
        for (Offer offer : round.recruitment().pending()) {
            if (offer.group().kind() != Offer.Kind.OPEN_CALL
                    || callsSeen.add(offer.group().id())) {
                offer.jobs()
                        .forEach(job -> tasks.computeIfPresent(
                                job.task(),
                                (id, task) -> task.reserving(
                                        job.reward().times(offer.group().places()))));
            }
        }
        return tasks;
    }

    public boolean coveredByContracts() {
        return goal.metBy(contractQuality);
    }

    public boolean staffed() {
        return goal.metBy(assignedQuality);
    }

    public boolean covered() {
        return goal.metBy(deliveredQuality);
    }

    /** Contracts alone may overrun a budget, at the planned risk; they then leave nothing. */
    public Money budgetLeft() {
        return goal.budget().minus(committed).minus(reserved).max(Money.ZERO);
    }

    private Standing plus(double contracted, double assigned, double delivered, Money pay) {
        return new Standing(
                goal,
                contractQuality + contracted,
                assignedQuality + assigned,
                deliveredQuality + delivered,
                committed.plus(pay),
                reserved);
    }

    private Standing reserving(Money amount) {
        return new Standing(goal, contractQuality, assignedQuality, deliveredQuality, committed, reserved.plus(amount));
    }
}

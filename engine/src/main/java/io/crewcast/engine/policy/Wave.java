package io.crewcast.engine.policy;

import java.util.List;

/**
 * A policy's answer. With no offers in it, recruiting is over.
 *
 * @param withdrawOnceCovered whether a task's other offers are taken back as soon as it reaches its target
 * @param forecasts what the policy expects for each short task
 */
public record Wave(
        List<OfferGroup> groups, List<StaffShift> staff, boolean withdrawOnceCovered, List<Forecast> forecasts) {
    public static final Wave EMPTY = new Wave(List.of(), List.of(), false, List.of());

    /** The chance that this wave closes the task's gap. */
    public record Forecast(String task, double missingQuality, double coverProbability) {}
}

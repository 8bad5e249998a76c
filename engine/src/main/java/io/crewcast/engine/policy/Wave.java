package io.crewcast.engine.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A policy's answer. With no offers in it, recruiting is over.
 *
 * @param withdrawOnceCovered whether a task's other offers are taken back as soon as it reaches its target
 * @param forecasts what the policy expects for each short task
 */
public record Wave(
        List<OfferGroup> groups, List<StaffShift> staff, boolean withdrawOnceCovered, List<Forecast> forecasts) {
    public static final Wave EMPTY = new Wave(List.of(), List.of(), false, List.of());

    /**
     * What a wave of offers is expected to do for one task.
     *
     * @param missingQuality the quality that the task lacks before the wave
     * @param coverProbability the chance that this wave closes the task's gap, from 0 to 1
     * @param cause why no offers could close the gap, such as the floor or a want of workers; otherwise null
     */
    public record Forecast(
            String task,
            double missingQuality,
            double coverProbability,
            @Nullable String cause) {
        public Forecast(String task, double missingQuality, double coverProbability) {
            this(task, missingQuality, coverProbability, null);
        }
    }
}

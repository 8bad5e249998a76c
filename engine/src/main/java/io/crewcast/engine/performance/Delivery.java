package io.crewcast.engine.performance;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.policy.Job;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bundle that a worker was assigned, and the share of the agreed quality that came: 0 for a no-show, and at most 1. */
public record Delivery(Bundle bundle, double share) {
    /** Contracts count too. A task that is no longer in the catalogue is left out of the bundle. */
    public static Delivery of(List<Job> jobs, @Nullable Double deliveredQuality, Map<String, Task> tasks) {
        Bundle bundle = jobs.stream()
                .flatMap(job -> Stream.ofNullable(tasks.get(job.task())))
                .map(Bundle::of)
                .reduce(Bundle.EMPTY, Bundle::plus);
        double agreed = Job.quality(jobs);
        return new Delivery(
                bundle, deliveredQuality == null ? 0 : deliveredQuality >= agreed ? 1 : deliveredQuality / agreed);
    }
}

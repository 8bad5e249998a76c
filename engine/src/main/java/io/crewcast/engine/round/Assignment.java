package io.crewcast.engine.round;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.policy.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A worker's task, or bundle of tasks, in one round.
 *
 * @param offer the number of the offer that led to it; null for a contract
 * @param deliveredQuality the quality that counts as delivered; null until the worker reports completion
 * @param note the note that came with the completion as proof; null if none did
 * @param link the link that came with the completion as proof; null if none did
 */
public record Assignment(
        String worker,
        List<Job> jobs,
        @Nullable Integer offer,
        @Nullable Double deliveredQuality,
        @Nullable String note,
        @Nullable String link) {

    /** With no proof. */
    public Assignment(String worker, List<Job> jobs, @Nullable Integer offer, @Nullable Double deliveredQuality) {
        this(worker, jobs, offer, deliveredQuality, null, null);
    }

    static Assignment under(Contract contract, String task, @Nullable Double reportedWorkload) {
        double quality = requireNonNull(contract.qualityByTask().get(task)) - contract.lossAt(reportedWorkload);
        return new Assignment(
                contract.worker(),
                List.of(new Job(task, contract.level(), Math.max(0, quality), contract.payment())),
                null,
                null);
    }

    public boolean byContract() {
        return offer == null;
    }

    public boolean completed() {
        return deliveredQuality != null;
    }

    /** What counts of the quality that its worker reports. Nobody can cover for others by claiming more than was agreed. */
    double credited(@Nullable Double reported) {
        double agreed = Job.quality(jobs);
        return reported == null ? agreed : Math.min(reported, agreed);
    }

    /** A review may change the quality, and leaves the proof as it was. */
    Assignment after(RoundEvent.Completed report) {
        return completed()
                ? new Assignment(worker, jobs, offer, report.quality(), note, link)
                : new Assignment(worker, jobs, offer, report.quality(), report.note(), report.link());
    }

    /** A bundle is reported as a whole, and shared out in proportion to what was agreed. */
    double deliveredOn(Job job) {
        if (deliveredQuality == null) {
            return 0;
        }
        double agreed = Job.quality(jobs);
        return deliveredQuality * (agreed > 0 ? job.quality() / agreed : 1.0 / jobs.size());
    }
}

package io.crewcast.engine.policy;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import java.util.List;

/**
 * One task on one worker's plate: what it should deliver, and what that pays.
 *
 * @param quality the quality that the worker should deliver, on the scale of the task's target
 * @param reward the pay for this task, in the site's currency
 */
public record Job(String task, Level level, double quality, Money reward) {
    public static Money reward(List<Job> jobs) {
        return Money.sum(jobs.stream().map(Job::reward));
    }

    public static double quality(List<Job> jobs) {
        return jobs.stream().mapToDouble(Job::quality).sum();
    }
}

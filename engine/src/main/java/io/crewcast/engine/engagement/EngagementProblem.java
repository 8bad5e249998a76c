package io.crewcast.engine.engagement;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.quorum.Quorum;
import io.crewcast.engine.solve.Ids;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each task's workload must be done with its confidence, by candidates who accept and by staff.
 *
 * @param staff shared by all tasks
 * @param staffProductivity the workload that one member of staff does; a candidate does 1
 * @param minReward no offer is lower; zero when absent
 */
public record EngagementProblem(
        int staff, double staffProductivity, @Nullable Money minReward, List<Work> tasks) {
    public EngagementProblem {
        Require.between("staff", staff, 0, 100_000);
        Require.positive("staffProductivity", staffProductivity);
        if (minReward != null) {
            Require.notNegative("minReward", minReward);
        }
        tasks = Ids.list("tasks", tasks, 1_000);
        Ids.unique("tasks", tasks, Work::id);
    }

    /** The staff cost is for each member. */
    public record Work(String id, double workload, double confidence, double staffCost, List<Prospect> candidates) {
        public Work {
            Require.id("id", id);
            Require.between("workload", workload, 0, 10_000);
            Require.probability("confidence", confidence);
            Require.between("staffCost", staffCost, 0, 1e12);
            candidates = Ids.list("candidates", candidates, 10_000);
            Ids.unique("candidates", candidates, Prospect::worker);
        }
    }

    public record Prospect(String worker, Willingness willingness) {
        public Prospect {
            Require.id("worker", worker);
            Require.present("willingness", willingness);
        }
    }

    /** How many candidates must accept beside this many staff. */
    int headsNeeded(Work task, int sent) {
        return (int) Math.max(0, Math.ceil(task.workload - sent * staffProductivity - Quorum.TOLERANCE));
    }
}

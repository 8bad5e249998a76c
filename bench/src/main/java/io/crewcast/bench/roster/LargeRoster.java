package io.crewcast.bench.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.ChildJvm;
import io.crewcast.bench.Timed;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.nio.file.Files;

/** Plans one large site from a cold start, in a JVM of its own. */
public final class LargeRoster {

    record Figures(long millis, long megabytes, double gap, int guaranteed, double pay) {}

    static final int WORKERS = 2000;
    static final int TASKS = 10;

    private LargeRoster() {}

    static Figures measure(long seed) throws IOException, InterruptedException {
        return Json.read(
                ChildJvm.run(LargeRoster.class, "-Xmx768m", "-Dseed=" + seed).get(0), Figures.class);
    }

    public static void main(String[] args) throws IOException {
        long seed = Long.getLong("seed", 1);
        Campaign campaign = Couriers.city(WORKERS, TASKS, 0, seed).campaign();
        Timed<SitePlan> timed = Timed.of(() -> RosterBenchmark.plan(campaign, Couriers.FIRST_DAY, seed));
        SitePlan plan = timed.result();
        System.out.println(Json.write(new Figures(
                timed.time().toMillis(),
                Files.exists(ChildJvm.STATUS)
                        ? ChildJvm.megabytes("VmHWM")
                        : Runtime.getRuntime().totalMemory() >> 20,
                1 - requireNonNull(plan.bound()) / requireNonNull(plan.objective()),
                (int) plan.tasks().stream().filter(TaskOutlook::guaranteed).count(),
                requireNonNull(plan.roster()).expectedPay())));
    }
}

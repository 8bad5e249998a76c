package io.crewcast.offline.plans;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.renewal.Question;
import io.crewcast.engine.solve.Progress;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.plans.PlanJob.JobState;
import io.crewcast.platform.events.RenewalNotice.RenewalStep;
import io.crewcast.platform.json.Json;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/**
 * Makes the plans of the {@link PlanQueue}. A job is held on a lease, which lapses if its instance
 * dies; the number of the attempt keeps an instance that was only paused from overwriting its successor.
 */
@Singleton
@Startup
class PlanRunner {
    private static final Logger LOG = Logger.getLogger(PlanRunner.class);
    private static final Duration LEASE = Duration.ofSeconds(10);
    private static final Duration HEARTBEAT = Duration.ofMillis(400);

    /** While any plan is unfinished, its lease may lapse. */
    private static final Duration WATCHFUL = Duration.ofSeconds(2);

    /** A job that keeps killing its instance must not do so for ever. */
    private static final int MOST_ATTEMPTS = 5;

    private record Run(PlanRow job, AtomicBoolean stop, AtomicReference<Progress> progress) {}

    private final Database database;
    private final Forecasts forecasts;
    private final Outbox outbox;
    private final MeterRegistry meters;
    private final Clock clock;

    private final Loop heartbeat;
    private final Set<Run> running = ConcurrentHashMap.newKeySet();

    PlanRunner(
            Database database,
            Forecasts forecasts,
            Outbox outbox,
            MeterRegistry meters,
            Clock clock,
            Loops loops,
            Listener listener) {
        this.database = database;
        this.forecasts = forecasts;
        this.outbox = outbox;
        this.meters = meters;
        this.clock = clock;
        this.heartbeat = loops.start("plan heartbeat", this::renewLeases);
        for (PlanQueue.Lane lane : PlanQueue.Lane.values()) {
            for (int runner = 1; runner <= lane.runners; runner++) {
                String name = "runner " + runner + " of " + lane.name().toLowerCase(Locale.ROOT) + " plans";
                listener.wake(loops.start(name, PlanRequest.LONGEST.multipliedBy(2), () -> runNext(lane)), "plans");
            }
        }
    }

    private Duration runNext(PlanQueue.Lane lane) {
        if (!database.call(PlanQueue::anyUnfinished)) {
            return Loops.SWEEP;
        }
        Optional<PlanRow> job = database.call(tx -> PlanQueue.claim(tx, lane, clock.instant(), LEASE));
        job.ifPresent(claimed -> {
            Run run = new Run(
                    claimed,
                    new AtomicBoolean(claimed.stopRequested),
                    new AtomicReference<>(new Progress(null, null, 0)));
            running.add(run);
            heartbeat.wake();
            try {
                finish(claimed, outcome(run));
            } finally {
                running.remove(run);
            }
        });
        return job.isPresent() ? Duration.ZERO : WATCHFUL;
    }

    /** Solves outside any transaction, and returns what to write to the job's row. */
    private Consumer<PlanRow> outcome(Run run) {
        if (run.job().attempt > MOST_ATTEMPTS) {
            return failed(
                    "The service stopped " + MOST_ATTEMPTS + " times while making this plan. It may need more memory.");
        }
        try {
            PlanRequest request = run.job().request();
            Question question = database.call(tx -> StoredBooks.questionOf(tx, run.job(), clock.instant()))
                    .consulting(forecasts::acceptance);
            SiteFacts facts = question.facts();
            SitePlan plan = question.answer(request.limits().stoppedBy(run.stop()::get), run.progress()::set);
            measure(plan);
            return row -> {
                row.state = JobState.READY;
                row.setResult(plan);
                row.shortage = plan.shortage().orElse(null);
                row.basis = Basis.of(facts.site(), facts.tasks(), facts.signed(), facts.workers(), plan);
            };
        } catch (InvalidInput | Refusal fault) {
            return failed(String.valueOf(fault.getMessage()));
        } catch (Outage outage) {
            throw outage;
        } catch (RuntimeException bug) {
            LOG.errorf(bug, "Plan %s failed", run.job().id);
            return failed("Something went wrong on our side. The service's log has the cause.");
        }
    }

    private static Consumer<PlanRow> failed(String why) {
        return row -> {
            row.state = JobState.FAILED;
            row.failure = why;
        };
    }

    private void finish(PlanRow job, Consumer<PlanRow> outcome) {
        database.run(tx -> stillOurs(tx, job).ifPresent(row -> {
            outcome.accept(row);
            tx.update(row);
            outbox.add(
                    tx,
                    row.notices(
                            row.state == JobState.FAILED ? RenewalStep.FAILED : RenewalStep.DRAFTED, clock.instant()));
            tx.afterCommit(() -> log(row));
        }));
    }

    private static void log(PlanRow job) {
        if (job.state == JobState.FAILED) {
            LOG.infof("Plan %s for site %s failed: %s", job.id, job.site, job.failure);
            return;
        }
        SitePlan plan = job.result();
        LOG.infof(
                "Plan %s for site %s is made: %d new contracts, %d of %d tasks guaranteed, in %d ms",
                job.id,
                job.site,
                plan.newContracts().size(),
                plan.tasks().stream().filter(TaskOutlook::guaranteed).count(),
                plan.tasks().size(),
                plan.solveMillis());
    }

    private Duration renewLeases() {
        running.forEach(this::renewLease);
        return running.isEmpty() ? Loops.SWEEP : HEARTBEAT;
    }

    /** Also shows the progress, and hears of a stop or a deletion. */
    private void renewLease(Run run) {
        database.run(tx -> {
            Optional<PlanRow> held = stillOurs(tx, run.job());
            run.stop().set(held.map(row -> row.stopRequested).orElse(true));
            held.ifPresent(row -> {
                row.leaseUntil = clock.instant().plus(LEASE);
                row.progress = Json.write(requireNonNull(run.progress().get()));
                tx.update(row);
            });
        });
    }

    private static Optional<PlanRow> stillOurs(Tx tx, PlanRow job) {
        return tx.findAndLock(PlanRow.class, job.id)
                .filter(row -> row.state == JobState.RUNNING && row.attempt == job.attempt);
    }

    private void measure(SitePlan plan) {
        meters.timer("crewcast.plan.solve").record(Duration.ofMillis(plan.solveMillis()));
        Double value = plan.objective();
        Double bound = plan.bound();
        if (value != null && bound != null && value > 0) {
            meters.summary("crewcast.plan.gap").record(Math.abs(value - bound) / value);
        }
    }
}

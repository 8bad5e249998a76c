package io.crewcast.engine.planning;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.PoissonBinomial;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A site with one round a day at most, whose workers come with known chances. The lower a worker's number, the cheaper it is. */
record Simulated(Site site, List<Worker> workers, List<Presence> history, List<Task> tasks, Truth truth) {
    /** A Monday, and the first day to plan for. */
    static final LocalDate FROM = LocalDate.of(2026, 6, 1);

    static final Limits LIMITS = Limits.ofWork(10_000_000, 1);

    interface Truth {
        double chance(int worker, LocalDate day);
    }

    static Simulated of(CrewKind crew, String schedule, int workers, int days, int heads, long seed, Truth truth) {
        Random random = new Random(seed);
        return new Simulated(
                Sites.in(ZoneOffset.UTC, schedule).contracting(crew, null, RenewalKind.MANUAL, 7),
                IntStream.range(0, workers)
                        .mapToObj(i -> new Worker("w" + i, 1, 2 + i / 100.0, 0, 0, 0, 0.3, null, List.of(), null, null))
                        .toList(),
                FROM.minusDays(days)
                        .datesUntil(FROM)
                        .flatMap(day -> IntStream.range(0, workers)
                                .filter(i -> random.nextDouble() < truth.chance(i, day))
                                .mapToObj(i -> presence(day, "w" + i)))
                        .toList(),
                List.of(Task.named("s", "work", heads, Money.of("1000"))),
                truth);
    }

    static Presence presence(LocalDate day, String worker) {
        return new Presence(day.atTime(9, 0).atOffset(ZoneOffset.UTC), "s", worker, null, true);
    }

    static int number(String worker) {
        return Integer.parseInt(worker.substring(1));
    }

    /** These workers have that weekday off, for the next four weeks. */
    Simulated off(DayOfWeek weekday, IntPredicate who) {
        List<LocalDate> days = FROM.datesUntil(FROM.plusWeeks(4))
                .filter(day -> day.getDayOfWeek() == weekday)
                .toList();
        return new Simulated(
                site,
                workers.stream()
                        .map(worker -> who.test(number(worker.id())) ? worker.withDaysOff(days) : worker)
                        .toList(),
                history,
                tasks,
                truth);
    }

    Simulated with(Task... others) {
        return new Simulated(site, workers, history, List.of(others), truth);
    }

    SiteFacts facts() {
        return new SiteFacts(site, tasks, workers, history, List.of(), FROM);
    }

    SitePlan plan() {
        return SitePlanner.plan(facts(), Wishes.of(Objective.MIN_COST, Method.AUTO), LIMITS, progress -> {});
    }

    SitePlan renew(double aim) {
        return SitePlanner.renew(
                facts(), Wishes.of(Objective.MIN_COST, Method.AUTO).aimingAt(aim), List.of(), LIMITS, progress -> {});
    }

    /** The true chance that the plan's crew is too small for the first task on that day. */
    double risk(SitePlan plan, LocalDate day) {
        return 1
                - PoissonBinomial.atLeast(
                        plan.contracts().stream()
                                .mapToDouble(contract -> truth.chance(number(contract.worker()), day))
                                .toArray(),
                        (int) tasks.get(0).qualityTarget());
    }
}

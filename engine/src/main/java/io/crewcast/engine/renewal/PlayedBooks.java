package io.crewcast.engine.renewal;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.TaskDates;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Standing;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A site's books in memory, as the offline service would keep them while a campaign is played. A proposal counts as signed. */
public final class PlayedBooks implements Books {
    private final Site site;
    private final Map<String, Double> limits;
    private final TaskDates dates;
    private final Function<LocalDate, SiteFacts> known;
    private final List<Contract> contracts;
    private final List<SitePlan> plans = new ArrayList<>();
    private List<PromiseRecord> records = List.of();
    private @Nullable RenewalDriver driver;

    /**
     * Books with nothing signed yet.
     *
     * @param limit on a task's shortfall risk
     * @param known what a plan from a day may know
     * @param contracts where signed contracts go. Sites that share workers share this list.
     */
    public PlayedBooks(
            Site site,
            List<Task> tasks,
            ToDoubleFunction<Task> limit,
            Function<LocalDate, SiteFacts> known,
            List<Contract> contracts) {
        this.site = site;
        this.limits = tasks.stream().collect(Collectors.toMap(Task::id, limit::applyAsDouble));
        this.dates = new TaskDates(tasks);
        this.known = known;
        this.contracts = contracts;
    }

    @Override
    public SiteFacts factsFrom(LocalDate day) {
        return known.apply(day);
    }

    @Override
    public List<Contract> runningFrom(LocalDate day) {
        return Term.running(site, day, contracts);
    }

    @Override
    public List<PromiseRecord> records() {
        return records;
    }

    public Optional<SitePlan> lastPlan() {
        return plans.isEmpty() ? Optional.empty() : Optional.of(plans.get(plans.size() - 1));
    }

    public void sign(SitePlan plan) {
        records = PromiseRecord.after(plan, task -> requireNonNull(limits.get(task)), records);
        LocalDate from = plan.from();
        List<Contract> running = from == null ? List.of() : runningFrom(from);
        for (Contract extended : plan.extended(running)) {
            running.stream()
                    .filter(old -> old.worker().equals(extended.worker()))
                    .forEach(old -> contracts.set(contracts.lastIndexOf(old), extended.accepted()));
        }
        contracts.addAll(from == null ? plan.newContracts() : dates.fit(plan.newContracts(), from));
        plans.add(plan);
        driver = from == null ? null : RenewalDriver.after(site, from, dates.needingRenewal(runningFrom(from)));
    }

    /**
     * Signs the renewals that have come due by this day, and returns them. Each starts on the day that it was due, unless
     * that is so many days ago: those of a long time without rounds would have learned nothing.
     */
    public List<SitePlan> renewBy(LocalDate day, int lateDays, Wishes wishes, Function<Question, SitePlan> planner) {
        int before = plans.size();
        for (Optional<Question> next = next(day, lateDays, wishes);
                next.isPresent();
                next = next(day, lateDays, wishes)) {
            sign(planner.apply(next.get()));
        }
        return List.copyOf(plans.subList(before, plans.size()));
    }

    /** Adds a round to the record of each task that had work in it, if the site learns from it. */
    public void observe(RoundState round, LocalDate day, int present) {
        if (Screening.judge(site, day.atStartOfDay(site.zone()).toOffsetDateTime(), present, null)
                .counted()) {
            Map<String, Standing> tasks = Standing.of(round);
            Predicate<Standing> kept = isBacked() ? Standing::covered : Standing::coveredByContracts;
            records = records.stream()
                    .map(record -> Optional.ofNullable(tasks.get(record.task()))
                            .map(task -> record.afterRound(kept.test(task)))
                            .orElse(record))
                    .toList();
        }
    }

    /** Whether the promises count on backup hiring. */
    public boolean isBacked() {
        return lastPlan().map(SitePlan::totalCost).isPresent();
    }

    private Optional<Question> next(LocalDate day, int lateDays, Wishes wishes) {
        return Optional.ofNullable(driver)
                .flatMap(last -> last.due()
                        .flatMap(due -> last.next(ChronoUnit.DAYS.between(due, day) < lateDays ? due : day, day))
                        .map(from -> last.renewal(this, from, wishes)));
    }
}

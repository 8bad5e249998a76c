package io.crewcast.engine.catalogue;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.Days;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.core.internal.Prose;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Need;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Work that recurs in the rounds of a site. Value, difficulty, effort and deadline matter only to learned allocation.
 *
 * @param id the task's id, which is unique within its site
 * @param qualityTarget the quality wanted in each round. If each worker delivers 1, it is the number of people.
 * @param budget the most that one round should cost, in the site's currency
 * @param maxOverrunRisk the highest accepted chance that contracts cost more than the budget in a round, from 0 to 1
 * @param priority the task's weight when not every task can be served
 * @param position where the work is; null if that is not given
 * @param value what the task is worth, for the policy LEARNED_ALLOCATION
 * @param difficulty how hard the task is, for the policy LEARNED_ALLOCATION
 * @param effort how much of a worker's capacity the task takes, for the policy LEARNED_ALLOCATION
 * @param deadline the time allowed, in rounds, for the policy LEARNED_ALLOCATION
 * @param capabilities when there are any, the task is open only to these workers, on these terms
 * @param title what workers are told the task is, in up to 200 characters; null for none
 * @param instructions what workers are told to do, in up to 4,000 characters; null for none
 * @param address where workers are told to go, in up to 500 characters; null for none
 * @param demand what the task needs in some rounds, in place of its own target and budget
 * @param from the first date at the site on which the task exists; null if it always has
 * @param until the last date at the site on which the task exists; null if it has no end
 */
public record Task(
        String site,
        String id,
        double qualityTarget,
        Money budget,
        double maxShortfallRisk,
        double maxOverrunRisk,
        double priority,
        @Nullable Position position,
        double value,
        double difficulty,
        double effort,
        double deadline,
        List<Capability> capabilities,
        @Nullable String title,
        @Nullable String instructions,
        @Nullable String address,
        List<Need> demand,
        @Nullable LocalDate from,
        @Nullable LocalDate until) {

    public Task {
        Require.id("site", site);
        Require.id("id", id);
        Require.notNegative("qualityTarget", qualityTarget);
        Require.notNegative("budget", budget);
        Require.probability("maxShortfallRisk", maxShortfallRisk);
        Require.probability("maxOverrunRisk", maxOverrunRisk);
        Require.positive("priority", priority);
        Require.notNegative("value", value);
        Require.notNegative("difficulty", difficulty);
        Require.notNegative("effort", effort);
        Require.positive("deadline", deadline);
        capabilities = List.copyOf(Require.present("capabilities", capabilities));
        Set<String> listed = new HashSet<>();
        for (Capability capability : capabilities) {
            if (!listed.add(capability.worker())) {
                throw new InvalidInput("capabilities", "lists worker '" + capability.worker() + "' twice");
            }
        }
        title = Prose.text("title", title, 200);
        instructions = Prose.text("instructions", instructions, 4000);
        address = Prose.text("address", address, 500);
        demand = Need.ofOneTask(Require.present("demand", demand));
        Days.requireSpan(from, "until", until);
    }

    /** With the same target in every round. */
    public Task(
            String site,
            String id,
            double qualityTarget,
            Money budget,
            double maxShortfallRisk,
            double maxOverrunRisk,
            double priority,
            @Nullable Position position,
            double value,
            double difficulty,
            double effort,
            double deadline,
            List<Capability> capabilities,
            @Nullable String title,
            @Nullable String instructions,
            @Nullable String address) {
        this(
                site,
                id,
                qualityTarget,
                budget,
                maxShortfallRisk,
                maxOverrunRisk,
                priority,
                position,
                value,
                difficulty,
                effort,
                deadline,
                capabilities,
                title,
                instructions,
                address,
                List.of(),
                null,
                null);
    }

    /** With nothing written for workers. */
    public Task(
            String site,
            String id,
            double qualityTarget,
            Money budget,
            double maxShortfallRisk,
            double maxOverrunRisk,
            double priority,
            @Nullable Position position,
            double value,
            double difficulty,
            double effort,
            double deadline,
            List<Capability> capabilities) {
        this(
                site,
                id,
                qualityTarget,
                budget,
                maxShortfallRisk,
                maxOverrunRisk,
                priority,
                position,
                value,
                difficulty,
                effort,
                deadline,
                capabilities,
                null,
                null,
                null);
    }

    public static Task named(String site, String id, double qualityTarget, Money budget) {
        return new Task(site, id, qualityTarget, budget, 0.1, 0.1, 1, null, 1, 0, 1, 1, List.of());
    }

    public Task withCapabilities(List<Capability> listed) {
        return copy(qualityTarget, budget, maxShortfallRisk, listed, demand, from, until);
    }

    public Task withMaxShortfallRisk(double risk) {
        return copy(qualityTarget, budget, risk, capabilities, demand, from, until);
    }

    public Task withDemand(List<Need> needs) {
        return copy(qualityTarget, budget, maxShortfallRisk, capabilities, needs, from, until);
    }

    @NotPromised
    public Task dated(@Nullable LocalDate first, @Nullable LocalDate last) {
        return copy(qualityTarget, budget, maxShortfallRisk, capabilities, demand, first, last);
    }

    /** With this target and budget in every round. */
    @NotPromised
    public Task needing(double target, Money most) {
        return copy(target, most, maxShortfallRisk, capabilities, List.of(), null, null);
    }

    @NotPromised
    public boolean hasDates() {
        return from != null || until != null;
    }

    /** Whether it has a date between these two, inclusive. With no last day, the span has no end. */
    @NotPromised
    public boolean existsBetween(LocalDate first, @Nullable LocalDate last) {
        return (until == null || !until.isBefore(first)) && (from == null || last == null || !from.isAfter(last));
    }

    @NotPromised
    public boolean existsOn(LocalDate day) {
        return existsBetween(day, day);
    }

    /** What takes the place of its own target and budget in one round. Outside its dates, that is no work. */
    @NotPromised
    public Optional<Need> needIn(DatedRound round) {
        if (hasDates() && !existsOn(round.day())) {
            return Optional.of(Need.NONE);
        }
        return demand.isEmpty() ? Optional.empty() : Need.in(round, demand);
    }

    /** Whether it may differ between these rounds, or from its own target and budget. */
    @NotPromised
    public boolean variesAmong(List<DatedRound> rounds) {
        return !demand.isEmpty()
                || (hasDates() && !rounds.stream().map(DatedRound::day).allMatch(this::existsOn));
    }

    /** The task as it is in one round. Empty if it has no work then. */
    public Optional<Task> in(DatedRound round) {
        Need need = needIn(round).orElse(null);
        if (need == null) {
            return Optional.of(demand.isEmpty() ? this : needing(qualityTarget, budget));
        }
        Money scaled =
                qualityTarget == 0 ? budget : Money.roundedUp(budget.amount() * need.qualityTarget() / qualityTarget);
        return need.qualityTarget() == 0
                ? Optional.empty()
                : Optional.of(needing(need.qualityTarget(), requireNonNullElse(need.budget(), scaled)));
    }

    /** Whether its dates and its demand are the other's. */
    @NotPromised
    public boolean hasTheRoundsOf(Task other) {
        return demand.equals(other.demand) && Objects.equals(from, other.from) && Objects.equals(until, other.until);
    }

    /** Whether it now exists on a date on which it did not. */
    @NotPromised
    public boolean outlasts(Task old) {
        return (old.from != null && existsBetween(LocalDate.MIN, old.from.minusDays(1)))
                || (old.until != null && existsBetween(old.until.plusDays(1), null));
    }

    /** Whether any weekly shift needs more than it did, or has less budget. Dates, and demand for a date, are no part of that. */
    @NotPromised
    public boolean isHarderThan(Task old) {
        Task usual = dated(null, null);
        Task wasUsual = old.dated(null, null);
        OffsetDateTime longAgo = Instant.EPOCH.atOffset(ZoneOffset.UTC);
        return Stream.concat(demand.stream(), old.demand.stream())
                .map(need -> requireNonNullElse(need.shift(), ""))
                .collect(Collectors.toCollection(() -> new HashSet<>(Set.of(""))))
                .stream()
                .flatMap(shift -> Stream.iterate(longAgo, day -> day.plusDays(1))
                        .limit(7)
                        .map(day -> new DatedRound(day, day, shift, 1)))
                .anyMatch(round -> usual.in(round)
                        .filter(now -> wasUsual.in(round)
                                .filter(was ->
                                        now.qualityTarget <= was.qualityTarget && !was.budget.exceeds(now.budget))
                                .isEmpty())
                        .isPresent());
    }

    /** Those that have work in the round, as they are in it. */
    public static List<Task> allIn(DatedRound round, List<Task> tasks) {
        return tasks.stream().flatMap(task -> task.in(round).stream()).toList();
    }

    /** False only where there are tasks, and their dates or demand give none of them work in the round. */
    public static boolean leaveWorkIn(DatedRound round, List<Task> tasks) {
        return tasks.isEmpty() || tasks.stream().anyMatch(task -> task.in(round).isPresent());
    }

    private Task copy(
            double target,
            Money most,
            double risk,
            List<Capability> listed,
            List<Need> needs,
            @Nullable LocalDate first,
            @Nullable LocalDate last) {
        return new Task(
                site,
                id,
                target,
                most,
                risk,
                maxOverrunRisk,
                priority,
                position,
                value,
                difficulty,
                effort,
                deadline,
                listed,
                title,
                instructions,
                address,
                needs,
                first,
                last);
    }

    public Directions directions() {
        return new Directions(title, instructions, address, position);
    }

    /** A look-up of each worker's terms on this task, empty where it is closed to them. Make it once and reuse it. */
    public Function<Worker, Optional<Capability>> capabilityLookup() {
        if (capabilities.isEmpty()) {
            return worker -> Optional.of(worker.usualCapability());
        }
        Map<String, Capability> byWorker =
                capabilities.stream().collect(Collectors.toMap(Capability::worker, Function.identity()));
        return worker -> Optional.ofNullable(byWorker.get(worker.id()));
    }
}

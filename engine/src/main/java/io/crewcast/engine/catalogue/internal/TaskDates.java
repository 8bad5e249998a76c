package io.crewcast.engine.catalogue.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the dates of a site's tasks mean for its contracts. A task that is not among them is taken to have no dates. */
public final class TaskDates {
    private final Map<String, Task> dated;

    public TaskDates(List<Task> tasks) {
        dated = tasks.stream().filter(Task::hasDates).collect(Collectors.toMap(Task::id, Function.identity()));
    }

    /** Whether any of the contract's tasks exists on this day. On any other, it books nobody. */
    public boolean giveWork(Contract contract, LocalDate day) {
        return dated.isEmpty() || anyOf(contract, task -> task.existsOn(day));
    }

    /**
     * New contracts as they are signed from this day. Each ends with its last task, which frees its worker for the next
     * campaign. A worker may so come to hold several in a row, and each then needs its first day.
     */
    public List<Contract> fit(List<Contract> contracts, LocalDate first) {
        return dated.isEmpty()
                ? contracts
                : contracts.stream()
                        .map(contract -> contract.during(first, lastDay(contract)))
                        .toList();
    }

    /** Those that would leave a task without them by lapsing. */
    public List<Contract> needingRenewal(List<Contract> contracts) {
        return contracts.stream().filter(this::hasWorkLeft).toList();
    }

    private @Nullable LocalDate lastDay(Contract contract) {
        return !hasWorkLeft(contract)
                ? contract.qualityByTask().keySet().stream()
                        .map(task ->
                                requireNonNull(requireNonNull(dated.get(task)).until()))
                        .max(Comparator.naturalOrder())
                        .orElse(contract.until())
                : contract.until();
    }

    /** Whether any of its tasks has no end, or goes on after it. */
    private boolean hasWorkLeft(Contract contract) {
        LocalDate last = requireNonNullElse(contract.until(), LocalDate.MAX);
        return anyOf(contract, task -> task.until() == null || task.until().isAfter(last));
    }

    private boolean anyOf(Contract contract, Predicate<Task> test) {
        return contract.qualityByTask().keySet().stream()
                .map(dated::get)
                .anyMatch(task -> task == null || test.test(task));
    }
}

package io.crewcast.platform.tables;

import static io.crewcast.platform.tables.Column.Kind.NUMBER;
import static io.crewcast.platform.tables.Column.Kind.TEXT;
import static io.crewcast.platform.tables.Column.Kind.WHOLE;
import static io.crewcast.platform.tables.Column.optional;
import static io.crewcast.platform.tables.Column.required;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.performance.Bundle;
import io.crewcast.engine.performance.HeldOut;
import io.crewcast.engine.performance.Trial;
import io.crewcast.platform.tables.internal.cells.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder that says who was given which tasks and what came of it, in the tables {@code allocations} and {@code tasks}. */
public final class AllocationLog {
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;|]+");
    private static final List<Column> TASKS = List.of(
            required("task", TEXT, "task_id", "id"),
            required("value", NUMBER),
            required("difficulty", NUMBER),
            required("effort", NUMBER, "effort_required"));
    private static final List<Column> ALLOCATIONS = List.of(
            required("match", TEXT),
            optional("level", TEXT),
            optional("round", WHOLE),
            required("worker", TEXT, "worker_id"),
            optional("tasks", TEXT),
            required("reputation_before", NUMBER),
            required("outcome", NUMBER, "reputation_after"));

    private AllocationLog() {}

    /** The trials of each round, by its number. Each worker has a model of its own at each level. */
    public static NavigableMap<Integer, List<HeldOut.Case>> read(Path folder, ReadOptions options) {
        Layout<Map.Entry<String, Bundle>> features = Layout.of(
                "tasks",
                TASKS,
                row -> Map.entry(
                        row.id("task"),
                        new Bundle(1, row.number("value"), row.number("difficulty"), row.number("effort"))));
        Map<String, Bundle> tasks =
                rows(folder, features.keyedBy("task", task -> List.of(task.getKey())), options).stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        NavigableMap<Integer, List<HeldOut.Case>> rounds = new TreeMap<>();
        rows(folder, Layout.of("allocations", ALLOCATIONS, row -> allocation(row, tasks)), options)
                .forEach(row -> rounds.computeIfAbsent(row.getKey(), round -> new ArrayList<>())
                        .add(row.getValue()));
        if (rounds.isEmpty()) {
            throw new InvalidInput("allocations", "has no rows");
        }
        return rounds;
    }

    private static Map.Entry<Integer, HeldOut.Case> allocation(Values row, Map<String, Bundle> tasks) {
        if (!row.has("tasks")) {
            throw new InvalidInput("tasks", "is missing");
        }
        Bundle bundle = SEPARATOR
                .splitAsStream(requireNonNullElse(row.find("tasks", String.class), ""))
                .filter(id -> !id.isEmpty())
                .map(id -> Optional.ofNullable(tasks.get(id))
                        .orElseThrow(() -> Words.refusal("tasks", id, "the tasks table has no such task")))
                .reduce(Bundle.EMPTY, Bundle::plus);
        String level = row.find("level", String.class);
        return Map.entry(
                requireNonNullElse(row.find("round", Integer.class), 1),
                new HeldOut.Case(
                        level == null ? row.id("worker") : level + "/" + row.id("worker"),
                        row.id("match"),
                        new Trial(bundle, row.number("reputation_before"), row.number("outcome"))));
    }

    private static <T> List<T> rows(Path folder, Layout<T> layout, ReadOptions options) {
        Path file = Stream.of(".csv", ".tsv", ".xlsx")
                .map(ending -> folder.resolve(layout.name() + ending))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        folder.toString(), "must be a folder that holds " + layout.name() + ".csv, .tsv or .xlsx"));
        return TableReader.readAll(file, layout, options);
    }
}

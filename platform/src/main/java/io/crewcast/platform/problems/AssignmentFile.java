package io.crewcast.platform.problems;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.assignment.AssignmentProblem;
import io.crewcast.engine.assignment.AssignmentProblem.Bin;
import io.crewcast.engine.assignment.AssignmentProblem.Item;
import io.crewcast.engine.assignment.AssignmentProblem.Option;
import io.crewcast.engine.assignment.Sense;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Solution;
import io.crewcast.platform.json.Json;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An assignment problem as it is written, where an item need not say that it is optional. */
public record AssignmentFile(Sense sense, List<Bin> bins, List<ItemEntry> items) {
    public record ItemEntry(String id, @Nullable Boolean required, List<Option> options) {
        public ItemEntry {
            Require.id("id", id);
            Require.present("options", options);
        }
    }

    public static AssignmentProblem read(InputStream json) {
        AssignmentFile file = Json.read(json, AssignmentFile.class);
        List<Item> items = Require.present("items", file.items).stream()
                .map(item -> new Item(item.id, requireNonNullElse(item.required, false), item.options))
                .toList();
        return new AssignmentProblem(file.sense, file.bins, items);
    }

    static Solution solve(InputStream file, SolveOptions options, Consumer<Progress> listener) {
        Method method = options.readyMethod();
        if (options.format() == Format.JSON) {
            return read(file).solve(method, options.limits());
        }
        if (options.sense() == null) {
            throw new InvalidInput("sense", "is missing. An OR-Library file does not say whether it is MAX or MIN");
        }
        return OrLibrary.read(file, options.sense(), options.index()).solve(method, options.limits());
    }
}

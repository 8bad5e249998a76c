package io.crewcast.bench.solvers;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.solve.Limits;
import io.crewcast.platform.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the solvers' benchmarks have in common. */
final class Runs {
    private Runs() {}

    static Limits limit(Duration time) {
        return Limits.ofTime(time, 1, System::nanoTime);
    }

    /** A limit a little under the target, so that the whole call fits in it. */
    static Limits finishingIn(Duration time) {
        return limit(time.multipliedBy(95).dividedBy(100));
    }

    static double gap(@Nullable Double value, @Nullable Double bound) {
        return value == null || bound == null
                ? Double.POSITIVE_INFINITY
                : Math.abs(bound - value) / Math.max(1e-9, Math.abs(value));
    }

    static @Nullable String showGap(@Nullable Double value, @Nullable Double bound) {
        return value == null || bound == null ? null : Results.percent(gap(value, bound));
    }

    static long guaranteed(ContractPlan plan) {
        return plan.tasks().stream().filter(TaskOutlook::guaranteed).count();
    }

    /** The problem files of one kind, which is told by a field that only it has. */
    static <P> Map<String, P> files(Inputs inputs, String field, Function<InputStream, P> reader) throws IOException {
        Map<String, P> problems = new LinkedHashMap<>();
        for (Path file : inputs.filesEndingIn(".json")) {
            byte[] json = Files.readAllBytes(file);
            if (Json.read(json, JsonNode.class).has(field)) {
                problems.put(String.valueOf(file.getFileName()), reader.apply(new ByteArrayInputStream(json)));
            }
        }
        return problems;
    }
}

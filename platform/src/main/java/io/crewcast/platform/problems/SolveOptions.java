package io.crewcast.platform.problems;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.assignment.Sense;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.internal.OrTools;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How to read and solve a problem.
 *
 * @param method one of the kind's own methods; its default when absent
 * @param workLimit with one, the same problem and seed give the same answer, unless the time runs out first
 * @param sense of an OR-Library file, which does not state it
 * @param index of the instance in an OR-Library file, from 1
 */
public record SolveOptions(
        @Nullable String method,
        Duration timeLimit,
        long seed,
        @Nullable Long workLimit,
        Format format,
        @Nullable Sense sense,
        int index) {
    public SolveOptions {
        if (workLimit != null) {
            Require.positive("workLimit", (double) workLimit);
        }
        Require.positive("index", index);
    }

    public static SolveOptions of(@Nullable String method, Duration timeLimit, long seed) {
        return new SolveOptions(method, timeLimit, seed, null, Format.JSON, null, 1);
    }

    public Limits limits() {
        return Limits.ofTime(timeLimit, seed, System::nanoTime).withWork(requireNonNullElse(workLimit, Long.MAX_VALUE));
    }

    /** For contracts and assignment. It loads what CP_SAT needs, so that the time limit does not pay for that. */
    Method readyMethod() {
        Method chosen = methodOr(Method.AUTO);
        if (chosen == Method.CP_SAT) {
            try {
                OrTools.load();
            } catch (IllegalStateException unavailable) {
                throw new InvalidInput("method", "is CP_SAT, but " + unavailable.getMessage());
            }
        }
        return chosen;
    }

    /** The method asked for, in any letter case, among those of the default's type. */
    public <M extends Enum<M>> M methodOr(M usual) {
        if (method == null) {
            return usual;
        }
        M[] methods = usual.getDeclaringClass().getEnumConstants();
        return Arrays.stream(methods)
                .filter(candidate -> candidate.name().equalsIgnoreCase(method.replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        "method", "is '" + method + "', but must be one of " + Arrays.toString(methods)));
    }
}

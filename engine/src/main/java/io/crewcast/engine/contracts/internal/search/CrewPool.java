package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The good crews found so far for one task, like the pool in column generation. The mandatory crew is always on hand.
 */
final class CrewPool {
    /** A larger pool keeps more good crews, but every call of {@link #best} reads all of it. */
    private static final int CAPACITY = 400;

    /** A full pool drops this many of its worst crews at once, so that it is seldom sorted. */
    private static final int EVICTED = CAPACITY / 3;

    /** The work charged for reading a crew, besides 1 for each member. */
    private static final long WORK_PER_CREW = 4;

    private final TaskCrew mandatoryCrew;
    private final Set<Long> keys = new HashSet<>();
    private final List<TaskCrew> crews = new ArrayList<>();

    CrewPool(TaskCrew mandatoryCrew) {
        this.mandatoryCrew = mandatoryCrew;
    }

    boolean isEmpty() {
        return crews.isEmpty();
    }

    /** The mandatory crew and the others. */
    List<TaskCrew> all() {
        return Stream.concat(Stream.of(mandatoryCrew), crews.stream()).toList();
    }

    /** The crew with no taken worker that has the highest reduced value, counting a guarantee as {@code bonus}. */
    TaskCrew best(double[] prices, boolean[] taken, double bonus, Effort effort) {
        TaskCrew best = mandatoryCrew;
        double bestValue = mandatoryCrew.reducedValue(prices);
        for (TaskCrew crew : crews) {
            if (crew.avoids(taken)) {
                double value = crew.reducedValue(prices);
                if (value - bestValue + bonus * Boolean.compare(crew.guaranteed(), best.guaranteed()) > 0) {
                    best = crew;
                    bestValue = value;
                }
            }
        }
        effort.spend(crews.size() * (WORK_PER_CREW + best.size()));
        return best;
    }

    /** Adds the crew if it is new. The prices decide which crews a full pool drops. */
    void add(TaskCrew crew, double[] prices) {
        if (crew.key() == mandatoryCrew.key() || !keys.add(crew.key())) {
            return;
        }
        if (crews.size() == CAPACITY) {
            crews.sort(Comparator.comparing(TaskCrew::guaranteed)
                    .thenComparingDouble(other -> other.reducedValue(prices)));
            List<TaskCrew> worst = crews.subList(0, EVICTED);
            worst.forEach(other -> keys.remove(other.key()));
            worst.clear();
        }
        crews.add(crew);
    }

    void remove(TaskCrew crew) {
        if (keys.remove(crew.key())) {
            crews.removeIf(other -> other.key() == crew.key());
        }
    }
}

package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.risk.Crew;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The contracts chosen for one task. While the search is still changing a crew, it passes a bare array and a size
 * instead, which spares it an allocation at every move.
 *
 * @param members in the order of their workers
 * @param key the sum of the members' keys, which identifies the crew within its task
 * @param value the sum of the members' values
 * @param guaranteed whether it meets the task's risk limits; until the crew is confirmed, this may rest on an estimate
 */
public record TaskCrew(Candidate[] members, long key, double value, boolean guaranteed) {
    public static TaskCrew of(Candidate[] members, boolean guaranteed) {
        Candidate[] sorted = members.clone();
        Arrays.sort(sorted, Comparator.comparingInt(Candidate::worker));
        double value = 0;
        for (Candidate member : sorted) {
            value += member.value();
        }
        return new TaskCrew(sorted, keyOf(sorted, sorted.length), value, guaranteed);
    }

    /** The key of the crew that the first {@code size} members make. */
    public static long keyOf(Candidate[] members, int size) {
        long key = 0;
        for (int i = 0; i < size; i++) {
            key += members[i].key();
        }
        return key;
    }

    /** The first {@code size} members, in the form that the exact evaluator takes. */
    public static Crew toCrew(Candidate[] members, int size) {
        return new Crew(Arrays.stream(members, 0, size).map(Candidate::member).toList());
    }

    public Crew toCrew() {
        return toCrew(members, members.length);
    }

    public int size() {
        return members.length;
    }

    /** Its value less the Lagrangian prices of its workers. */
    public double reducedValue(double[] prices) {
        double reduced = value;
        for (Candidate member : members) {
            reduced -= prices[member.worker()];
        }
        return reduced;
    }

    /** Whether none of its workers is taken. */
    public boolean avoids(boolean[] taken) {
        for (Candidate member : members) {
            if (taken[member.worker()]) {
                return false;
            }
        }
        return true;
    }

    /** Marks each of its workers as taken, or as not taken. */
    public void mark(boolean[] taken, boolean isTaken) {
        for (Candidate member : members) {
            taken[member.worker()] = isTaken;
        }
    }
}

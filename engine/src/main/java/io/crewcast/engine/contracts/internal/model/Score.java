package io.crewcast.engine.contracts.internal.model;

/** Ranks plans lexicographically: first by the total priority of their guaranteed tasks, then by value. */
public record Score(double priority, double value) {
    public static final Score ZERO = new Score(0, 0);

    /** A smaller relative lead in value may be rounding, and is not an improvement. */
    private static final double VALUE_TOLERANCE = 1e-9;

    /** The same priorities, added in another order, must still count as equal. */
    private static final double PRIORITY_TOLERANCE = 1e-12;

    public static Score of(TaskCandidates task, TaskCrew crew) {
        return new Score(crew.guaranteed() ? task.priority() : 0, crew.value());
    }

    public Score plus(Score other) {
        return new Score(priority + other.priority, value + other.value);
    }

    public boolean beats(Score other) {
        return beats(other, VALUE_TOLERANCE * (1 + Math.abs(other.value)));
    }

    /** With equal priority, the value must be ahead by more than the margin, which may be negative. */
    public boolean beats(Score other, double margin) {
        return Math.abs(priority - other.priority) > PRIORITY_TOLERANCE * priority
                ? priority > other.priority
                : value > other.value + margin;
    }
}

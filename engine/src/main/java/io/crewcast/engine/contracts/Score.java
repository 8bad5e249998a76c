package io.crewcast.engine.contracts;

/** How plans are ranked: first by the priority of their guaranteed tasks, then by value. */
record Score(double priority, double value) {
    static final Score ZERO = new Score(0, 0);

    private static final double TIE = 1e-9;

    static Score of(TaskCandidates need, TaskCrew team) {
        return new Score(team.guaranteed() ? need.demand().priority() : 0, team.value());
    }

    Score plus(Score other) {
        return new Score(priority + other.priority, value + other.value);
    }

    boolean beats(Score other) {
        return beats(other, TIE * (1 + Math.abs(other.value)));
    }

    /** With equal priority, the value must be ahead by more than the margin, which may be negative. */
    boolean beats(Score other, double margin) {
        return Math.abs(priority - other.priority) > 1e-12 * priority
                ? priority > other.priority
                : value > other.value + margin;
    }
}

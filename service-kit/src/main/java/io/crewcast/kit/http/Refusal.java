package io.crewcast.kit.http;

import org.jspecify.annotations.Nullable;

/** Ends a request with a problem reply, and rolls back its transaction. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Problem problem;

    public Refusal(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    public Refusal(Problem.Kind kind, String detail, @Nullable String field) {
        this(kind.problem(detail, field));
    }

    /** For example, {@code notFound("site", id)}. */
    public static Refusal notFound(String what, Object id) {
        return new Refusal(Problem.Kind.NOT_FOUND, "There is no " + what + " '" + id + "'.", what);
    }

    public static Refusal conflict(String detail) {
        return new Refusal(Problem.Kind.CONFLICT, detail, null);
    }

    Problem problem() {
        return problem;
    }
}

package io.crewcast.engine.core;

/** Input that its sender can mend. The message names the field, the value and, where one is known, the fix. */
public final class InvalidInput extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String field;
    private final String problem;

    /** The problem continues a sentence that starts with the field: "is 10, but a risk lies between 0 and 1". */
    public InvalidInput(String field, String problem) {
        super(field + " " + problem);
        this.field = field;
        this.problem = problem;
    }

    public String field() {
        return field;
    }

    public String problem() {
        return problem;
    }

    /** The same fault, seen from the enclosing value: {@code budget} becomes {@code tasks[2].budget}. */
    public InvalidInput under(String parent) {
        return new InvalidInput(parent + "." + field, problem);
    }
}

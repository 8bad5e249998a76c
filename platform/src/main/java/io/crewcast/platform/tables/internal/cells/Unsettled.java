package io.crewcast.platform.tables.internal.cells;

/** An export leaves something open for all its rows. The message goes on from "The file cannot be read, since", and names the option. */
public final class Unsettled extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unsettled(String message) {
        super(message, null, false, false);
    }
}

package io.crewcast.kit.run;

import org.jspecify.annotations.Nullable;

/** Something that we depend on is away. The work is sound, and should be tried again. */
public final class Outage extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Outage(String what, @Nullable Throwable cause) {
        super(what + " is not available", cause);
    }
}

package io.crewcast.platform.tables.internal.layouts;

import java.util.List;

/** What is read from an export, by the names that {@code --column} uses. */
public final class Fields {
    public static final String WORKER = "worker";
    public static final String TIME = "time";
    public static final String SITE = "site";
    public static final String PRESENT = "present";

    /** No option names these two. */
    public static final String WORKLOAD = "workload";

    public static final String DIRECTION = "direction";

    /** Those that an option may name. */
    public static final List<String> CHOSEN = List.of(WORKER, TIME, SITE, PRESENT);

    private Fields() {}
}

package io.crewcast.platform.tables;

import java.util.List;

/**
 * A column that a table may have.
 *
 * @param aliases other headers that mean the same, used only where the name itself is absent
 */
public record Column(String name, Kind kind, boolean required, List<String> aliases) {
    public enum Kind {
        TEXT,
        NUMBER,
        WHOLE,
        MONEY,
        YES_NO,
        DATE,
        TIME
    }

    public static Column required(String name, Kind kind, String... aliases) {
        return new Column(name, kind, true, List.of(aliases));
    }

    public static Column optional(String name, Kind kind, String... aliases) {
        return new Column(name, kind, false, List.of(aliases));
    }
}

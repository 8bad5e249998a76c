package io.crewcast.platform.tables;

import io.crewcast.platform.tables.internal.cells.Words;
import java.util.List;
import java.util.Locale;

/** A campaign's tables, in an order in which each refers only to those before it. */
public enum Table {
    SITES,
    WORKERS,
    TASKS,
    CAPABILITIES,
    HISTORY,
    OFFERS,
    SHIFTS,
    DEMAND;

    /** The name in file names and routes. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Table labelled(String label) {
        return Words.choice("table", label, Table.class);
    }

    public List<Column> columns() {
        return switch (this) {
            case SITES -> Columns.SITES.columns();
            case WORKERS -> Columns.WORKERS.columns();
            case TASKS -> Columns.TASKS;
            case CAPABILITIES -> Columns.CAPABILITIES;
            case HISTORY -> Columns.HISTORY;
            case OFFERS -> Columns.OFFERS;
            case SHIFTS -> Columns.SHIFTS;
            case DEMAND -> Columns.DEMAND;
        };
    }
}

package io.crewcast.platform.tables.internal.formats;

import static java.util.Objects.requireNonNull;

/** A sheet as its workbook lists it. */
record Tab(Grid grid, boolean visible) {
    String name() {
        return requireNonNull(grid.source().sheet());
    }
}

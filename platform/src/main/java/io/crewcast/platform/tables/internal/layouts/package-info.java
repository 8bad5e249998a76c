/** Where a table's header stands, and where another tool's export keeps its workers, times and marks. */
@NullMarked
package io.crewcast.platform.tables.internal.layouts;

import org.jspecify.annotations.NullMarked;

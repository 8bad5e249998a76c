/** What the text of one cell means: a number, a date, a time or a known word. */
@NullMarked
package io.crewcast.platform.tables.internal.cells;

import org.jspecify.annotations.NullMarked;

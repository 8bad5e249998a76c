/** Text files and workbooks as rows of cells, within the limits on their size. */
@NullMarked
package io.crewcast.platform.tables.internal.formats;

import org.jspecify.annotations.NullMarked;

/** From an export's entries to the presences of a history, with a report of what was understood. */
@NullMarked
package io.crewcast.platform.tables.internal.exports;

import org.jspecify.annotations.NullMarked;

/** Spreadsheets as people save them, read into the engine's records, and CSV that is safe to open. */
@NullMarked
package io.crewcast.platform.tables;

import org.jspecify.annotations.NullMarked;

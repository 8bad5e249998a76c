/** The one JSON dialect of routes, records, files and stored state. */
@NullMarked
package io.crewcast.platform.json;

import org.jspecify.annotations.NullMarked;

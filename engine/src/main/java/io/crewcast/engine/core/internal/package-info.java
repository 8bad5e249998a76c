/** What the engine's records tell the JSON dialect. */
@NullMarked
package io.crewcast.engine.core.internal;

import org.jspecify.annotations.NullMarked;

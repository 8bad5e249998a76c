/** What the service and the backtest keep between a plan and its renewal. */
@NullMarked
package io.crewcast.engine.planning.internal;

import org.jspecify.annotations.NullMarked;

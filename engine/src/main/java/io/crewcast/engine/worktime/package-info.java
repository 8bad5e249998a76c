/** The working-time rules. Plans, signing, live offers and the backtest all ask {@link WorkingTime}. */
@NotPromised
@NullMarked
package io.crewcast.engine.worktime;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;

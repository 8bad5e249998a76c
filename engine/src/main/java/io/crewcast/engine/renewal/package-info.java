/**
 * The one driver of renewals, for the offline service and for every backtest.
 *
 * <p>{@link RenewalDriver} decides when the next renewal starts, and what {@link Question} it asks. It reads a site's
 * {@link Books}, which the service keeps in its database, and a backtest in {@link PlayedBooks}.
 */
@NotPromised
@NullMarked
package io.crewcast.engine.renewal;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;

/**
 * Says what a shadow site would have done. {@link ShadowRound} is what one of its rounds comes to, with a {@link BackupEstimate}
 * for the offers that nobody saw. {@link ShadowReport} adds rounds up, beside what the platform says of its own.
 */
@NotPromised
@NullMarked
package io.crewcast.engine.shadow;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;

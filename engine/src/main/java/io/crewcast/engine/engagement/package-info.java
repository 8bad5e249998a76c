/** Rewards for the crowd against a limited staff, after Bierlaire, Fadda, Fotio Tiotsop and Manerba. */
@NullMarked
package io.crewcast.engine.engagement;

import org.jspecify.annotations.NullMarked;

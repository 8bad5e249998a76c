/** The policies that hire on price and quality alone: COVER, MAX_QUALITY, and a fixed mark-up to fall back on. */
@NullMarked
package io.crewcast.engine.cover;

import org.jspecify.annotations.NullMarked;

/** What a plan needs to know of COVER, so as to count on backup hiring. */
@NullMarked
package io.crewcast.engine.cover.internal;

import org.jspecify.annotations.NullMarked;

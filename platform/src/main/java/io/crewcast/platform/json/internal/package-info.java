/** Keeps stored JSON readable, and its digests stable, as records gain components. */
@NullMarked
package io.crewcast.platform.json.internal;

import org.jspecify.annotations.NullMarked;

/** What the risk evaluators share, outside the public API. */
@NullMarked
package io.crewcast.engine.risk.internal;

import org.jspecify.annotations.NullMarked;

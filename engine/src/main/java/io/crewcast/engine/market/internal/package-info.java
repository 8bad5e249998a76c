/** What the policies share beyond the public market. */
@NullMarked
package io.crewcast.engine.market.internal;

import org.jspecify.annotations.NullMarked;

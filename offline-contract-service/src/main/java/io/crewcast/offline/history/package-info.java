/** Who came to which round, from imports and from the rounds themselves, and what follows from that. */
@NullMarked
package io.crewcast.offline.history;

import org.jspecify.annotations.NullMarked;

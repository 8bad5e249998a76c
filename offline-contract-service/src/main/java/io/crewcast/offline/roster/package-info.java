/** A site's rounds, with who is booked and the risk of each. */
@NullMarked
package io.crewcast.offline.roster;

import org.jspecify.annotations.NullMarked;

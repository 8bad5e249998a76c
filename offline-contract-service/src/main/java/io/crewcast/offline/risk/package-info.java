/** The risk that was promised, beside the risk that each site gets. */
@NullMarked
package io.crewcast.offline.risk;

import org.jspecify.annotations.NullMarked;

/** How a site fills its gaps. A policy sees one wave's facts and answers with offers; it knows nothing of the round's state machine. */
@NullMarked
package io.crewcast.engine.policy;

import org.jspecify.annotations.NullMarked;

/** What a caller of the state machine does around it, shared by the service and the simulation. */
@NullMarked
package io.crewcast.engine.round.internal;

import org.jspecify.annotations.NullMarked;

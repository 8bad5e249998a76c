/** Takes each site's events from Kafka through the state machine, in one transaction with all that follows from them. */
@NullMarked
package io.crewcast.online.intake;

import org.jspecify.annotations.NullMarked;

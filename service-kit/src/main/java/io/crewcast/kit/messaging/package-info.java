/** Kafka, with each record taking effect once: an outbox on the way out, and an inbox on the way in. */
@NullMarked
package io.crewcast.kit.messaging;

import org.jspecify.annotations.NullMarked;

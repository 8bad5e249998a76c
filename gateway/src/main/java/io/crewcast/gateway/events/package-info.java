/** Takes workers' events over HTTP and puts them on Kafka, and shows those that could not be processed. */
@NullMarked
package io.crewcast.gateway.events;

import org.jspecify.annotations.NullMarked;

/** Each worker's stream of offers and assignments, as server-sent events. */
@NullMarked
package io.crewcast.gateway.stream;

import org.jspecify.annotations.NullMarked;

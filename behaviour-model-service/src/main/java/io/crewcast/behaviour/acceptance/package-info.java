/** Learns from each offer that ends, and says who will accept what. */
@NullMarked
package io.crewcast.behaviour.acceptance;

import org.jspecify.annotations.NullMarked;

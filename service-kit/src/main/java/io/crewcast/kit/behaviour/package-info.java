/** Asks the behaviour service what it knows. */
@NullMarked
package io.crewcast.kit.behaviour;

import org.jspecify.annotations.NullMarked;

/** Money, and the one way to say that an input is wrong. */
@NullMarked
package io.crewcast.engine.core;

import org.jspecify.annotations.NullMarked;

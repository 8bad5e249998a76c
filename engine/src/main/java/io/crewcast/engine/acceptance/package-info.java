/** Who will accept what: smooth curves, fast-and-frugal trees, and their mix, learned from past offers. */
@NullMarked
package io.crewcast.engine.acceptance;

import org.jspecify.annotations.NullMarked;

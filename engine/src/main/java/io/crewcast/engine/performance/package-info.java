/** How well each worker does with a bundle of tasks, learned by regression from the bundles that it was given before. */
@NullMarked
package io.crewcast.engine.performance;

import org.jspecify.annotations.NullMarked;

/** Every task to one worker, for the best outcome that the workers' performance models predict. */
@NullMarked
package io.crewcast.engine.allocation;

import org.jspecify.annotations.NullMarked;

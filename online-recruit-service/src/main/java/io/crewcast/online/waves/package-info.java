/** Plans each wave of offers, off the consumer's thread and outside any transaction. */
@NullMarked
package io.crewcast.online.waves;

import org.jspecify.annotations.NullMarked;

/** Opening, storing and showing rounds. */
@NullMarked
package io.crewcast.online.rounds;

import org.jspecify.annotations.NullMarked;

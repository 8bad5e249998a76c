/** Exporting and erasing what a service knows about one worker. */
@NullMarked
package io.crewcast.kit.privacy;

import org.jspecify.annotations.NullMarked;

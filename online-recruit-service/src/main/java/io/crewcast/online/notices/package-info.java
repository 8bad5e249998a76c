/** What a worker's app is told, and may ask. */
@NullMarked
package io.crewcast.online.notices;

import org.jspecify.annotations.NullMarked;

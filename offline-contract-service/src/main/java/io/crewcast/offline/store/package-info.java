/** The one way in which this service changes the catalogue. */
@NullMarked
package io.crewcast.offline.store;

import org.jspecify.annotations.NullMarked;

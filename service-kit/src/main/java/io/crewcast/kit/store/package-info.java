/** A service's own PostgreSQL database. */
@NullMarked
package io.crewcast.kit.store;

import org.jspecify.annotations.NullMarked;

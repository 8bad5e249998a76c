/** This service's copy of the catalogue and the contracts. */
@NullMarked
package io.crewcast.online.catalogue;

import org.jspecify.annotations.NullMarked;

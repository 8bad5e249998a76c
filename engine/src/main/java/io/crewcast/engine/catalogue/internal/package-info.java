/** Rules and descriptions of the catalogue that the services share. */
@NullMarked
package io.crewcast.engine.catalogue.internal;

import org.jspecify.annotations.NullMarked;

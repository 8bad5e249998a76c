/** This service's copy of the sites, tasks and workers. */
@NullMarked
package io.crewcast.behaviour.catalogue;

import org.jspecify.annotations.NullMarked;

/** Passes requests on to the service that owns them. */
@NullMarked
package io.crewcast.gateway.routing;

import org.jspecify.annotations.NullMarked;

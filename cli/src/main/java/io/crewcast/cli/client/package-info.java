/** A client of the gateway, as the commands use it. */
@NullMarked
package io.crewcast.cli.client;

import org.jspecify.annotations.NullMarked;

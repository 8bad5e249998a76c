/** Plays a campaign through a running installation, as an operator and as the workers' phones. */
@NullMarked
package io.crewcast.cli.demo;

import org.jspecify.annotations.NullMarked;

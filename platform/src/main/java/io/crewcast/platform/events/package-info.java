/** The topics, and what travels on them. {@code docs/asyncapi.json} describes the same to other programs. */
@NullMarked
package io.crewcast.platform.events;

import org.jspecify.annotations.NullMarked;

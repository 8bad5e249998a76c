/** Puts a shortage and what is known of the workers to a site's policy. */
@NullMarked
package io.crewcast.engine.recruit;

import org.jspecify.annotations.NullMarked;

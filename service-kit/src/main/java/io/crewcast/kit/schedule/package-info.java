/** When a site's rounds start. */
@NullMarked
package io.crewcast.kit.schedule;

import org.jspecify.annotations.NullMarked;

/** The report of a shadow site, and the platform's own figures that stand beside it. */
@NullMarked
package io.crewcast.offline.shadow;

import org.jspecify.annotations.NullMarked;

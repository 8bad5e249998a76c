/** Problems solved on request, with no stored state. */
@NullMarked
package io.crewcast.offline.solve;

import org.jspecify.annotations.NullMarked;

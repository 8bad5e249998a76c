/** What every solver takes and reports. */
@NullMarked
package io.crewcast.engine.solve;

import org.jspecify.annotations.NullMarked;

/** One task or two for each worker who decides by thresholds, after Karaliopoulos, Koutsopoulos and Spiliopoulos. */
@NullMarked
package io.crewcast.engine.choice;

import org.jspecify.annotations.NullMarked;

/** One posted bid for each time slot and location, under a guarantee across them, after Qu, Tang, Dong, Li, Guo and Tian. */
@NullMarked
package io.crewcast.engine.bidding;

import org.jspecify.annotations.NullMarked;

/** Rosters, on real weeks and on simulated ones whose true chances are known. */
@NullMarked
package io.crewcast.bench.roster;

import org.jspecify.annotations.NullMarked;

/** Simulated workers and campaigns, for the demo, backtests, benchmarks and tests. No service uses this package. */
@NullMarked
package io.crewcast.engine.crowd;

import org.jspecify.annotations.NullMarked;

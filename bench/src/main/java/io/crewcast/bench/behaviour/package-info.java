/** Benchmarks of the acceptance models, and of the policy that prices offers by them. */
@NullMarked
package io.crewcast.bench.behaviour;

import org.jspecify.annotations.NullMarked;

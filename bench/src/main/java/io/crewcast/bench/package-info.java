/** Benchmarks, each beside its peer in the same run. To add one, implement {@link io.crewcast.bench.Benchmark}. */
@NullMarked
package io.crewcast.bench;

import org.jspecify.annotations.NullMarked;

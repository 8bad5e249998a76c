/** Benchmarks of the running system, on loopback. The load, the broker, the database and the services share the machine. */
@NullMarked
package io.crewcast.bench.load;

import org.jspecify.annotations.NullMarked;

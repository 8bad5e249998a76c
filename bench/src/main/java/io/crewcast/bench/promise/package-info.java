/** Whether the risk that a plan promises is the risk that it gets. */
@NullMarked
package io.crewcast.bench.promise;

import org.jspecify.annotations.NullMarked;

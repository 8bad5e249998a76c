/** How the solvers reach OR-Tools. Its native libraries are loaded by the first solve that needs them. */
@NullMarked
package io.crewcast.engine.solve.internal;

import org.jspecify.annotations.NullMarked;

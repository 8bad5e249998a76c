/** The optimal plan for a problem with only a few workers, by {@link SubsetDynamicProgram}. */
@NullMarked
package io.crewcast.engine.contracts.internal.exact;

import org.jspecify.annotations.NullMarked;

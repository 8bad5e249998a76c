/**
 * The three algorithms of Liwang et al., "hybrid worker recruitment", written once for contracts and for a round's
 * hiring alike.
 */
@NullMarked
package io.crewcast.engine.solve.classic;

import org.jspecify.annotations.NullMarked;

/** From a site's catalogue and history to a draft set of contracts. The command line, the backtest and the service all plan here. */
@NullMarked
package io.crewcast.engine.planning;

import org.jspecify.annotations.NullMarked;

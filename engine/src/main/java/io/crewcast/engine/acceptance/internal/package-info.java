/** The one way of learning from answers, which the behaviour service and the backtest share. */
@NullMarked
package io.crewcast.engine.acceptance.internal;

import org.jspecify.annotations.NullMarked;

/**
 * Turns a finished plan into what the operator sees: {@link PlanReport} gives the contracts and each task's exact
 * risks, with a {@link Diagnosis} for each task that is not guaranteed. {@link ReportingTime} keeps time for this.
 */
@NullMarked
package io.crewcast.engine.contracts.internal.report;

import org.jspecify.annotations.NullMarked;

package io.crewcast.engine.policy;

import io.crewcast.engine.core.Money;

/** Members of the site's own staff sent to a task; quality and cost are for all of them together. */
public record StaffShift(String task, int count, double quality, Money cost) {}

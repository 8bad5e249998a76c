package io.crewcast.engine.policy;

import io.crewcast.engine.core.Money;

/**
 * Members of the site's own staff who are sent to a task.
 *
 * @param count how many are sent
 * @param quality the quality that all of them deliver together
 * @param cost what all of them cost together, in the site's currency
 */
public record StaffShift(String task, int count, double quality, Money cost) {}

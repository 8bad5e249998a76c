package io.crewcast.engine.policy;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;

/** A task that is still short, and what is left of its budget. */
public record Gap(Task task, double missingQuality, Money budgetLeft) {}

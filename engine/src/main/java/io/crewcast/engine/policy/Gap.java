package io.crewcast.engine.policy;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;
import java.util.Comparator;

/** A task that is still short, and what is left of its budget. */
public record Gap(Task task, double missingQuality, Money budgetLeft) {
    /** Where people run out, this order closes the most priority. */
    public static final Comparator<Gap> MOST_IMPORTANT_FOR_ITS_SIZE =
            Comparator.comparingDouble(gap -> gap.missingQuality / gap.task.priority());
}

package io.crewcast.engine.contracts.internal.risk;

import io.crewcast.engine.risk.Crew;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * One risk limit of one task, which decides the close calls: the crews whose {@link Bracket} contains the limit. It
 * caches the exact evaluator's verdicts, and widens a safety margin whenever that evaluator rejects a crew that the
 * estimate accepted.
 */
final class RiskLimit {
    /** The cache is emptied at this size, which trades repeated evaluations for bounded memory. */
    private static final int MOST_CACHED = 20_000;

    /** The margin starts small, because a wide one turns away good crews that are just within the limit. */
    private static final double MARGIN_STEP = 0.002;

    /** The margin also grows by this share of itself, so that a poor estimate soon stops misleading the search. */
    private static final double MARGIN_GROWTH = 0.125;

    private final double most;
    private final Map<Long, Boolean> verdicts = new HashMap<>();

    /** In multiples of an estimate's uncertainty. */
    private double safetyMargin;

    RiskLimit(double risk) {
        most = risk + Crew.TOLERANCE;
    }

    /** The highest risk that meets the limit. */
    double most() {
        return most;
    }

    /**
     * Whether the crew meets the limit: by a cached verdict, or else by the evaluator if {@code withProof}, or else by
     * the estimate.
     */
    boolean decideCloseCall(Bracket risk, long crewKey, boolean withProof, BooleanSupplier exactEvaluator) {
        Boolean cached = verdicts.get(crewKey);
        if (cached != null) {
            return cached;
        }
        boolean seemsToMeet = risk.estimate + safetyMargin * risk.uncertainty <= most;
        if (!withProof) {
            return seemsToMeet;
        }
        boolean meets = exactEvaluator.getAsBoolean();
        if (seemsToMeet && !meets) {
            safetyMargin += MARGIN_STEP + MARGIN_GROWTH * safetyMargin;
        }
        if (verdicts.size() == MOST_CACHED) {
            verdicts.clear();
        }
        verdicts.put(crewKey, meets);
        return meets;
    }
}

package io.crewcast.engine.planning;

import java.util.List;

/**
 * What a plan under MIN_TOTAL_COST expects of contracts and backup hiring together. Figures are means for a round.
 *
 * @param confidence how often each guaranteed task is to be covered
 * @param coverage the share of tasks that are
 * @param answers how many past answers to offers this rests on
 * @param curve the crews that were tried, smallest first. The plan's is the one of its {@code crewSize}.
 */
public record TotalCost(
        int crewSize,
        double contractPay,
        double backupPay,
        double offers,
        double coverage,
        double confidence,
        int answers,
        List<CrewTried> curve) {
    /** One size of crew. It is {@code enough} if every task reaches the confidence. */
    public record CrewTried(
            int crewSize, double contractPay, double backupPay, double offers, double coverage, boolean enough) {}
}

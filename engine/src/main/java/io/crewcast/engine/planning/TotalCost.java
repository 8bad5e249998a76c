package io.crewcast.engine.planning;

import java.util.List;

/**
 * What a plan under MIN_TOTAL_COST expects of contracts and backup hiring together. Figures are means for a round.
 *
 * @param crewSize how many workers hold contracts
 * @param contractPay the expected pay for contracts in a round, in the site's currency
 * @param backupPay the expected pay for backups in a round, in the site's currency
 * @param offers the expected number of offers in a round
 * @param coverage the expected share of tasks that contracts and backups together cover, from 0 to 1
 * @param confidence how often each guaranteed task is to be covered, from 0 to 1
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
    /**
     * One size of crew that a plan under MIN_TOTAL_COST tried.
     *
     * @param crewSize how many workers hold contracts
     * @param contractPay the expected pay for contracts in a round, in the site's currency
     * @param backupPay the expected pay for backups in a round, in the site's currency
     * @param offers the expected number of offers in a round
     * @param coverage the expected share of tasks that are covered, from 0 to 1
     * @param enough whether every task reaches the confidence
     */
    public record CrewTried(
            int crewSize, double contractPay, double backupPay, double offers, double coverage, boolean enough) {}
}

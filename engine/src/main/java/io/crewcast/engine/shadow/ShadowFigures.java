package io.crewcast.engine.shadow;

import io.crewcast.engine.core.Money;
import org.jspecify.annotations.Nullable;

/**
 * What some tasks in some shadow rounds add up to.
 *
 * @param taskRounds how many task-rounds the figures are over, counting each task once in each round
 * @param shortfalls in how many task-rounds the booked workers who came were too few
 * @param promisedShortfallRisk the mean risk that plans promised for them, from 0 to 1; null if they promised none
 * @param observedShortfallRisk the share that fell short, from 0 to 1; null if there are none
 * @param estimatedRiskWithBackups an estimate of the share that would have fallen short after backup offers too, from 0 to 1; null if there are none
 * @param contractPay what contracts would have paid those who came, in the site's currency
 * @param estimatedBackupPay an estimate of what offers and staff would have cost, in the site's currency. No offer was sent.
 * @param actual the platform's own figures; null if it has imported none for these
 */
public record ShadowFigures(
        int taskRounds,
        int shortfalls,
        @Nullable Double promisedShortfallRisk,
        @Nullable Double observedShortfallRisk,
        @Nullable Double estimatedRiskWithBackups,
        Money contractPay,
        Money estimatedBackupPay,
        @Nullable ActualFigures actual) {

    /**
     * What the platform's own system did, beside Crewcast in the very same task-rounds.
     *
     * @param taskRounds for how many task-rounds the platform has imported a row
     * @param shortfalls how many of those task-rounds the platform did not cover
     * @param paid what the platform paid, in the site's currency
     * @param estimatedCrewcastShortfalls an estimate of how many Crewcast would have left short, after backup offers
     * @param estimatedCrewcastPay an estimate of what Crewcast would have paid, backups included, in the site's currency
     */
    public record ActualFigures(
            int taskRounds,
            int shortfalls,
            Money paid,
            double estimatedCrewcastShortfalls,
            Money estimatedCrewcastPay) {}
}

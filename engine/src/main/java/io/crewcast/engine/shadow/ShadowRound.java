package io.crewcast.engine.shadow;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Roster;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Standing;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a settled shadow round would have come to. Those who checked in are taken to have done their work.
 *
 * @param bookings everyone who would have been expected
 * @param tasks each task that had work in the round
 */
public record ShadowRound(String currency, List<ShadowBooking> bookings, List<ShadowTask> tasks) {

    /**
     * A worker whom Crewcast would have booked.
     *
     * @param came whether the worker checked in
     * @param pay what the worker's contract would have paid, in the site's currency
     */
    public record ShadowBooking(String worker, boolean came, Money pay) {}

    /**
     * What would have become of a task.
     *
     * @param fellShort whether the booked workers who came were too few
     * @param contractPay what contracts would have paid those who came, in the site's currency
     * @param estimatedBackupPay an estimate of what offers and staff would have cost, in the site's currency
     * @param estimatedRiskWithBackups an estimate of the chance, from 0 to 1, that it would have fallen short even so
     */
    public record ShadowTask(
            String task,
            boolean fellShort,
            Money contractPay,
            Money estimatedBackupPay,
            double estimatedRiskWithBackups) {}

    public static ShadowRound of(RoundState round) {
        Roster roster = round.roster();
        Map<String, Money> contractPay = roster.parts()
                .filter(Assignment::byContract)
                .flatMap(part -> part.jobs().stream())
                .collect(Collectors.toMap(Job::task, Job::reward, Money::plus));
        Map<String, BackupEstimate> backups = BackupEstimate.of(round);
        return new ShadowRound(
                round.terms().site().currency(),
                round.terms().contracts().stream()
                        .map(Contract::worker)
                        .distinct()
                        .map(worker -> new ShadowBooking(
                                worker,
                                roster.present().contains(worker),
                                roster.partOf(worker)
                                        .filter(Assignment::byContract)
                                        .map(part -> Job.reward(part.jobs()))
                                        .orElse(Money.ZERO)))
                        .toList(),
                Standing.of(round).values().stream()
                        .map(standing -> {
                            String task = standing.goal().task();
                            BackupEstimate backup = requireNonNull(backups.get(task));
                            return new ShadowTask(
                                    task,
                                    !standing.coveredByContracts(),
                                    contractPay.getOrDefault(task, Money.ZERO),
                                    backup.pay(),
                                    backup.shortfallRisk());
                        })
                        .toList());
    }
}

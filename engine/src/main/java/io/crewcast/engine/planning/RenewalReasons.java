package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.internal.Clashes;
import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.planning.RenewalReport.CrewChange;
import io.crewcast.engine.planning.RenewalReport.Move;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.week.HeldShift;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a renewal into words: who joins, who lapses and why, and what ran short. */
record RenewalReasons(SiteFacts facts, Availability availability, Wishes wishes) {

    /** For a plan that reached this aim, where {@code before} are the contracts of the plan that it renews. */
    RenewalReport report(Draft plan, double aim, List<Contract> before) {
        Set<String> lapsing = before.stream().map(Contract::worker).collect(Collectors.toCollection(TreeSet::new));
        facts.signed().forEach(contract -> lapsing.remove(contract.worker()));
        List<CrewChange> changes = new ArrayList<>();
        for (PlannedContract contract :
                plan.plan().contracts().stream().filter(each -> !each.signed()).toList()) {
            changes.add(new CrewChange(
                    contract.worker(),
                    lapsing.remove(contract.worker()) ? Move.RENEWS : Move.JOINS,
                    whyHired(contract)));
        }
        for (PlannedContract contract : plan.plan().contracts()) {
            List<HeldShift> added =
                    contract.shifts().stream().filter(HeldShift::pending).toList();
            if (!added.isEmpty()) {
                changes.add(new CrewChange(contract.worker(), Move.GAINS_SHIFTS, "Needed on " + listed(added) + "."));
            }
        }
        lapsing.forEach(worker -> changes.add(new CrewChange(worker, Move.LAPSES, whyLapsed(worker, plan))));
        changes.sort(Comparator.comparing(CrewChange::move).thenComparing(CrewChange::worker));
        return new RenewalReport(aim, changes, shortage(plan, aim));
    }

    private String whyHired(PlannedContract contract) {
        boolean pinned = wishes.pins().stream().anyMatch(pin -> pin.worker().equals(contract.worker()));
        if (!pinned && !contract.shifts().isEmpty()) {
            return "Among the best value on " + listed(contract.shifts()) + ".";
        }
        return pinned
                ? "Pinned by the operator."
                : "Expected at %s of rounds, for %s, which is among the best value."
                        .formatted(expected(contract.worker()), contract.payment());
    }

    private static String listed(List<HeldShift> shifts) {
        return shifts.stream().map(held -> held.weekly().toString()).collect(Collectors.joining(", "));
    }

    private String whyLapsed(String worker, Draft plan) {
        return availability
                .obstacle(worker)
                .map(obstacle -> "The worker " + obstacle + ".")
                .or(() -> Stream.ofNullable(plan.roster())
                        .flatMap(roster -> roster.passedOver().stream())
                        .filter(passed -> passed.worker().equals(worker))
                        .map(RosterOutlook.PassedOver::reason)
                        .findFirst())
                .orElseGet(() -> {
                    int away = availability.attendance().of(worker).daysAway();
                    return "Expected at %s of rounds%s. The crew is better value without this contract."
                            .formatted(expected(worker), away > 1 ? ", after " + away + " days away" : "");
                });
    }

    private @Nullable String shortage(Draft plan, double aim) {
        RosterOutlook roster = plan.roster();
        if (roster != null) {
            return roster.shortage().orElse(null);
        }
        List<TaskOutlook> failed = plan.unguaranteed();
        List<String> torn = facts.signed().stream()
                .map(Contract::worker)
                .filter(facts.engagedAt()::containsKey)
                .toList();
        if (!failed.isEmpty() && !torn.isEmpty()) {
            return "%d of %d tasks have no guarantee, as %d of the crew also hold contracts %s. Terminate those at one site, or change a schedule."
                    .formatted(
                            failed.size(),
                            plan.tasks().size(),
                            torn.size(),
                            Clashes.inWords(
                                    List.of(requireNonNull(facts.engagedAt().get(torn.get(0))))));
        }
        if (!failed.isEmpty()) {
            TaskOutlook first = failed.get(0);
            return "%s run out, and %d of %d tasks have no guarantee. For '%s': %s"
                    .formatted(
                            first.cause() == Cause.BUDGET ? "The budget has" : "Workers have",
                            failed.size(),
                            plan.tasks().size(),
                            first.id(),
                            first.remedy());
        }
        return aim > wishes.aim()
                ? "Each task is within its limit, but workers or budget are too few to make up for past shortfalls. Add workers, or raise the budgets."
                : null;
    }

    private String expected(String worker) {
        return Math.round(100 * availability.rate(worker)) + "%";
    }
}

package io.crewcast.offline.risk;

import io.crewcast.engine.attendance.Drift;
import io.crewcast.engine.roster.WorstWeekday;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.contracts.WorstWeekdays;
import io.crewcast.offline.mending.Announcements;
import io.crewcast.offline.plans.LastPlan;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A site's promised and observed risk, since its last plan that was not a renewal.
 *
 * @param promisedShortfallRisk the mean promised chance of a shortfall over the guaranteed tasks, from 0 to 1; null if
 *     none is guaranteed
 * @param observedShortfallRisk the share of the {@code taskRounds} that fell short, from 0 to 1; null while there are
 *     none
 * @param taskRounds how many rounds have been counted, summed over the guaranteed tasks
 * @param drifted whether shortfalls have outrun the promise by more than chance explains. If so, plan again.
 * @param tasks each task's promise and its record
 * @param renewalDue the first day of the next renewal, as a date at the site; null if there is to be none
 * @param proposal the id of a renewal that is drafted and not signed; null if there is none
 * @param alert what needs attention, in words, or null: workers or budget have run out, contracts have lapsed with no
 *     renewal, a renewal has failed, a promise is void, too few have accepted their contracts, or a coming round is
 *     over its limit
 * @param worstWeekday the weekday on which the promise is weakest; null until a plan is signed that promises something
 */
public record SiteRisk(
        String site,
        @Nullable Double promisedShortfallRisk,
        @Nullable Double observedShortfallRisk,
        int taskRounds,
        boolean drifted,
        List<TaskRisk> tasks,
        @Nullable LocalDate renewalDue,
        @Nullable String proposal,
        @Nullable String alert,
        @Nullable WorstWeekday worstWeekday) {
    /**
     * One task's promise and its record.
     *
     * @param plan the id of the plan that made the promise
     * @param since when the record began, in UTC
     * @param guaranteed whether the task's promise is within its limit
     * @param promisedShortfallRisk the promised chance of a shortfall, from 0 to 1
     * @param rounds how many rounds have been counted
     * @param shortfalls how many of those rounds fell short
     * @param drifted whether shortfalls have outrun the promise by more than chance explains
     * @param voided why the promise no longer holds; null while it does. Counting stopped then, and the risk is that of
     *     the crew that is left.
     * @param withBackups whether the promise is for contracts and backup hiring together, so that a shortfall is a task
     *     that was not covered
     */
    public record TaskRisk(
            String task,
            String plan,
            Instant since,
            boolean guaranteed,
            double promisedShortfallRisk,
            int rounds,
            int shortfalls,
            boolean drifted,
            @Nullable String voided,
            boolean withBackups) {}

    static SiteRisk of(
            String site,
            List<Promises.Kept> promises,
            Optional<LastPlan> last,
            Map<String, WorstWeekday> weekdays,
            Instant now) {
        List<Promises.Kept> guaranteed =
                promises.stream().filter(Promises.Kept::guaranteed).toList();
        int rounds = guaranteed.stream().mapToInt(Promises.Kept::rounds).sum();
        int shortfalls = guaranteed.stream().mapToInt(Promises.Kept::shortfalls).sum();
        return new SiteRisk(
                site,
                guaranteed.isEmpty()
                        ? null
                        : guaranteed.stream()
                                .mapToDouble(Promises.Kept::promised)
                                .average()
                                .orElseThrow(),
                rounds == 0 ? null : shortfalls / (double) rounds,
                rounds,
                Drift.alarming(
                        guaranteed.stream().mapToDouble(SiteRisk::evidence).toArray()),
                promises.stream()
                        .map(kept -> new TaskRisk(
                                kept.task(),
                                kept.plan(),
                                kept.since(),
                                kept.guaranteed() && !kept.lacksConsent() && !kept.weakShift(),
                                kept.promised(),
                                kept.rounds(),
                                kept.shortfalls(),
                                Drift.alarming(evidence(kept)),
                                kept.voided(),
                                kept.withBackups()))
                        .toList(),
                last.flatMap(LastPlan::renewalDue).orElse(null),
                last.map(LastPlan::draft).map(LastPlan.Draft::id).orElse(null),
                last.flatMap(plan -> plan.alert(now))
                        .or(() -> voidAlert(guaranteed))
                        .or(() -> consentAlert(guaranteed))
                        .orElse(null),
                weekdays.get(site));
    }

    /** With a warning of its coming rounds, after any other cause for an alert. */
    SiteRisk warned(Map<String, Announcements.Warning> warnings) {
        Announcements.Warning warning = warnings.get(site);
        return warning == null
                ? this
                : new SiteRisk(
                        site,
                        promisedShortfallRisk,
                        observedShortfallRisk,
                        taskRounds,
                        drifted,
                        tasks,
                        renewalDue,
                        proposal,
                        (alert == null ? "" : alert + " ") + warning.inWords(),
                        worstWeekday);
    }

    /** The first so many sites after this one that have a signed plan. */
    static List<SiteRisk> after(Tx tx, Scope scope, String site, int most, Instant now) {
        Map<String, LastPlan> plans = LastPlan.all(tx).stream()
                .collect(Collectors.toMap(last -> last.site().id(), Function.identity()));
        Map<String, WorstWeekday> weekdays = WorstWeekdays.at(tx, plans.keySet());
        return Promises.ofSitesAfter(tx, scope, site, most).stream()
                .collect(Collectors.groupingBy(Promises.Kept::site, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(promises -> of(
                        promises.getKey(),
                        promises.getValue(),
                        Optional.ofNullable(plans.get(promises.getKey())),
                        weekdays,
                        now))
                .toList();
    }

    private static Optional<String> voidAlert(List<Promises.Kept> guaranteed) {
        List<Promises.Kept> voided =
                guaranteed.stream().filter(kept -> kept.voided() != null).toList();
        return voided.stream()
                .findFirst()
                .map(first -> "%d of %d promises are void until the next plan or renewal. For '%s': %s"
                        .formatted(voided.size(), guaranteed.size(), first.task(), first.voided()));
    }

    private static Optional<String> consentAlert(List<Promises.Kept> guaranteed) {
        long over = guaranteed.stream().filter(Promises.Kept::lacksConsent).count();
        return over == 0
                ? Optional.empty()
                : Optional.of(
                        "%d of %d tasks are over their risk limit, counting only the contracts that are accepted. If any were declined, plan again."
                                .formatted(over, guaranteed.size()));
    }

    private static double evidence(Promises.Kept kept) {
        return Drift.evidence(
                kept.expected() / Math.max(1, kept.rounds()),
                kept.record().rounds(),
                kept.record().shortfalls());
    }
}

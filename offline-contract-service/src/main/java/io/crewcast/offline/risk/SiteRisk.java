package io.crewcast.offline.risk;

import io.crewcast.engine.attendance.Drift;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Promises;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A site's record since its last signing. The site's figures are over its guaranteed tasks, and are absent with none.
 *
 * @param drifted shortfalls have outrun the promise by more than chance explains; plan again
 */
public record SiteRisk(
        String site,
        @Nullable Double promisedShortfallRisk,
        @Nullable Double observedShortfallRisk,
        int taskRounds,
        boolean drifted,
        List<TaskRisk> tasks) {
    /**
     * One task's promise and its record.
     *
     * @param voided why the promise no longer holds; counting stopped then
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
            @Nullable String voided) {}

    static SiteRisk of(String site, List<Promises.Kept> promises) {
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
                                kept.guaranteed(),
                                kept.promised(),
                                kept.rounds(),
                                kept.shortfalls(),
                                Drift.alarming(evidence(kept)),
                                kept.voided()))
                        .toList());
    }

    /** The first so many sites after this one that have a signed plan. */
    static List<SiteRisk> after(Tx tx, String site, int most) {
        return Promises.ofSitesAfter(tx, site, most).stream()
                .collect(Collectors.groupingBy(Promises.Kept::site, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(promises -> of(promises.getKey(), promises.getValue()))
                .toList();
    }

    private static double evidence(Promises.Kept kept) {
        return Drift.evidence(kept.promised(), kept.rounds(), kept.shortfalls());
    }
}

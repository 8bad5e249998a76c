package io.crewcast.offline.plans;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.worktime.WorkingTime;
import io.crewcast.kit.http.Upload;
import io.crewcast.platform.json.internal.StableJson;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A digest of all that a plan's prices and promises depend on, apart from history and days off, which change daily. If it has changed by the signing,
 * the plan no longer says what it would do.
 */
final class Basis {
    private Basis() {}

    static String of(Site site, List<Task> tasks, List<Contract> signed, List<Worker> workers, SitePlan plan) {
        Set<String> hired = Stream.concat(plan.newContracts().stream(), plan.extended(signed).stream())
                .map(Contract::worker)
                .collect(Collectors.toSet());
        List<Worker> crews = workers.stream()
                .filter(worker -> hired.contains(worker.id()))
                .map(worker -> worker.withDaysOff(List.of()).withName(null))
                .sorted(Comparator.comparing(Worker::id))
                .toList();
        List<Object> basis = new ArrayList<>(List.of(
                site.standardIncentive(),
                site.currency(),
                tasks.stream().map(Basis::withoutWords).toList(),
                signed,
                crews));
        // Settings that are at their defaults are left out, so that the digests of stored plans stay true.
        if (site.crew() != CrewKind.PER_TASK || site.termDays() != null || site.renewal() == RenewalKind.AUTO) {
            basis.add(List.of(site.crew(), String.valueOf(site.termDays()), Term.daysPromised(site)));
        }
        if (site.crew() == CrewKind.ROSTERED || !site.shifts().isEmpty()) {
            basis.add(List.of(
                    site.shifts(),
                    String.valueOf(site.schedule()),
                    site.roundMinutes(),
                    site.zone().getId()));
        }
        if (WorkingTime.at(site).setsAnyLimit()) {
            basis.add(WorkingTime.at(site));
        }
        if (site.standbyPay() != null) {
            basis.add(site.standbyPay());
        }
        return HexFormat.of().formatHex(Upload.newDigest().digest(StableJson.of(basis)));
    }

    private static Task withoutWords(Task task) {
        return new Task(
                task.site(),
                task.id(),
                task.qualityTarget(),
                task.budget(),
                task.maxShortfallRisk(),
                task.maxOverrunRisk(),
                task.priority(),
                task.position(),
                task.value(),
                task.difficulty(),
                task.effort(),
                task.deadline(),
                task.capabilities(),
                null,
                null,
                null,
                task.demand(),
                task.from(),
                task.until());
    }
}

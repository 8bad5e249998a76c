package io.crewcast.offline.plans;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.kit.http.Upload;
import io.crewcast.platform.json.internal.StableJson;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A digest of all that a plan's prices and promises depend on, apart from history. If it has changed by the signing,
 * the plan no longer says what it would do.
 */
final class Basis {
    private Basis() {}

    static String of(Site site, List<Task> tasks, List<Contract> signed, List<Worker> workers, SitePlan plan) {
        Set<String> hired = plan.newContracts().stream().map(Contract::worker).collect(Collectors.toSet());
        List<Worker> crews = workers.stream()
                .filter(worker -> hired.contains(worker.id()))
                .sorted(Comparator.comparing(Worker::id))
                .toList();
        return HexFormat.of()
                .formatHex(Upload.newDigest()
                        .digest(StableJson.of(
                                List.of(site.standardIncentive(), site.currency(), tasks, signed, crews))));
    }
}

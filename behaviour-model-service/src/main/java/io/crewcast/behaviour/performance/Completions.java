package io.crewcast.behaviour.performance;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.performance.Delivery;
import io.crewcast.engine.performance.Regression;
import io.crewcast.engine.round.Phase;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundCorrection;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Learns from each settled round, and from what reviews correct in it. In a cancelled one or a shadow one, nobody failed to deliver. */
@Singleton
class Completions implements Subscriber {
    private final Regression regression;

    Completions(
            @ConfigProperty(name = "crewcast.performance.regression", defaultValue = "RIDGE") Regression regression) {
        this.regression = regression;
    }

    @Override
    public Topic topic() {
        return Topic.ROUND_OUTCOMES;
    }

    @Override
    public void handle(Tx tx, List<Received> events) {
        for (Received event : events) {
            if (event.data() instanceof RoundCorrection correction) {
                TrackRecords.correct(
                        tx,
                        deliveries(tx, correction.outcome())
                                .filter(row -> correction.workers().contains(row.worker()))
                                .toList(),
                        regression);
            } else if (event.data() instanceof RoundOutcome round && round.phase() == Phase.SETTLED) {
                TrackRecords.add(tx, deliveries(tx, round).toList(), regression);
            }
        }
    }

    private static Stream<TrackRecords.Row> deliveries(Tx tx, RoundOutcome round) {
        if (round.shadow() != null) {
            return Stream.empty();
        }
        Map<String, Task> tasks =
                Catalogue.tasksAt(tx, round.site()).stream().collect(Collectors.toMap(Task::id, task -> task));
        return round.assignments().stream()
                .map(assignment -> new TrackRecords.Row(
                        assignment.worker(),
                        round.round(),
                        Delivery.of(assignment.jobs(), assignment.deliveredQuality(), tasks)));
    }
}

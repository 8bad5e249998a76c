package io.crewcast.behaviour.performance;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.performance.Delivery;
import io.crewcast.engine.performance.Regression;
import io.crewcast.engine.round.Phase;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Learns from each settled round. In a cancelled one, nobody failed to deliver. */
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
        List<TrackRecords.Row> rows = events.stream()
                .map(event -> event.data(RoundOutcome.class))
                .filter(round ->
                        round.phase() == Phase.SETTLED && !round.assignments().isEmpty())
                .flatMap(round -> deliveries(tx, round))
                .toList();
        if (!rows.isEmpty()) {
            TrackRecords.add(tx, rows, regression);
        }
    }

    private static Stream<TrackRecords.Row> deliveries(Tx tx, RoundOutcome round) {
        Map<String, Task> tasks =
                Catalogue.tasksAt(tx, round.site()).stream().collect(Collectors.toMap(Task::id, task -> task));
        return round.assignments().stream()
                .map(assignment -> new TrackRecords.Row(
                        assignment.worker(), Delivery.of(assignment.jobs(), assignment.deliveredQuality(), tasks)));
    }
}

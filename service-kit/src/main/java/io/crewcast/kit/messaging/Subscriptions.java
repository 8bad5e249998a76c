package io.crewcast.kit.messaging;

import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Runs each subscriber of a service. The service is ready when all of them can read, and its database answers. */
@Singleton
class Subscriptions {
    private static final Duration LAG_INTERVAL = Duration.ofSeconds(30);

    private final List<Subscription> running = new CopyOnWriteArrayList<>();
    private final Kafka kafka;
    private final Topics topics;
    private final Database database;

    Subscriptions(Kafka kafka, Topics topics, Database database) {
        this.kafka = kafka;
        this.topics = topics;
        this.database = database;
    }

    void start(
            @Observes StartupEvent startup,
            @All List<Subscriber> subscribers,
            Loops loops,
            DeadLetters deadLetters,
            MeterRegistry meters,
            @ConfigProperty(name = "crewcast.consumers", defaultValue = "2") int consumers) {
        Map<Topic, AtomicLong> lags = new EnumMap<>(Topic.class);
        for (Subscriber subscriber : subscribers) {
            String topic = kafka.nameOf(subscriber.topic());
            for (int turn = 1; turn <= (subscriber.topic().partitioned() ? consumers : 1); turn++) {
                Subscription subscription = new Subscription(subscriber, kafka, topics, database, deadLetters, meters);
                running.add(subscription);
                loops.start("consumer " + turn + " of " + topic, subscription);
            }
            AtomicLong lag = new AtomicLong();
            lags.put(subscriber.topic(), lag);
            meters.gauge("crewcast.consumer.lag", Tags.of("topic", topic), lag);
        }
        PartitionCounts partitions = new PartitionCounts(database, kafka);
        loops.start("lag meter", () -> {
            topics.ensureCreated();
            lags.forEach((topic, lag) -> {
                Topics.Backlog backlog = topics.backlog(topic);
                lag.set(backlog.records());
                partitions.check(topic, backlog.partitions());
            });
            return LAG_INTERVAL;
        });
    }

    @Produces
    @Readiness
    @Singleton
    HealthCheck readiness() {
        return () -> {
            var response = HealthCheckResponse.named("Kafka and the database");
            try {
                database.run(tx -> tx.texts("select 'up'"));
                kafka.requireReachable();
                Optional<String> trouble = running.stream()
                        .flatMap(subscription -> subscription.trouble().stream())
                        .findFirst();
                trouble.ifPresent(reason -> response.withData("reason", reason));
                return response.status(trouble.isEmpty()).build();
            } catch (Outage outage) {
                return response.withData("reason", outage.getMessage()).down().build();
            }
        };
    }
}

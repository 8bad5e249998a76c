package io.crewcast.testkit;

import io.crewcast.cli.local.Backbone;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Secrets;
import java.io.IOException;
import java.util.List;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.lifecycle.Startables;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Kafka and PostgreSQL through Testcontainers. */
final class ContainerBackbone implements Backbone {
    private final KafkaContainer kafka =
            new KafkaContainer("apache/kafka:4.1.2").withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
    private final PostgreSQLContainer postgres = new PostgreSQLContainer("postgres:17");

    ContainerBackbone(Secrets secrets) throws IOException {
        postgres.withUsername(DATABASE_USER).withPassword(secrets.databasePassword());
    }

    @Override
    public void start() {
        Startables.deepStart(kafka, postgres).join();
    }

    @Override
    public String bootstrapServers() {
        return kafka.getBootstrapServers();
    }

    @Override
    public String databaseServer() {
        return "postgresql://" + postgres.getHost() + ":" + postgres.getFirstMappedPort() + "/";
    }

    @Override
    public List<Child> children() {
        return List.of();
    }

    @Override
    public void close() {
        kafka.stop();
        postgres.stop();
    }
}

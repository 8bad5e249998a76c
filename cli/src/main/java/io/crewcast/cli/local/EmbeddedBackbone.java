package io.crewcast.cli.local;

import java.io.IOException;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A real KRaft cluster and a real PostgreSQL, both from Maven artifacts. */
public class EmbeddedBackbone implements Backbone {
    private final Postgres postgres;
    private final Brokers brokers;

    public EmbeddedBackbone(DataFolder data, Secrets secrets, int brokerCount) throws IOException {
        this(data, secrets, brokerCount, settings -> {});
    }

    public EmbeddedBackbone(DataFolder data, Secrets secrets, int brokerCount, Consumer<Properties> adjustBroker)
            throws IOException {
        this.postgres = new Postgres(data, secrets);
        this.brokers = new Brokers(data, brokerCount, adjustBroker);
    }

    @Override
    public void start() throws IOException, InterruptedException {
        for (Child broker : brokers.children()) {
            broker.start();
        }
        postgres.start();
        for (Child broker : brokers.children()) {
            broker.awaitReady();
        }
    }

    @Override
    public String bootstrapServers() {
        return brokers.bootstrapServers();
    }

    @Override
    public String databaseServer() {
        return postgres.server();
    }

    @Override
    public List<Child> children() {
        return Stream.concat(Stream.of(postgres.child()), brokers.children().stream())
                .toList();
    }

    @Override
    public void close() {
        children().forEach(Child::askToStop);
        children().forEach(Child::close);
    }
}

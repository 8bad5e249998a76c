package io.crewcast.cli.local;

import java.io.IOException;
import java.util.List;

/** The Kafka brokers and the PostgreSQL server that the services run on. */
public interface Backbone extends AutoCloseable {
    String DATABASE_USER = "crewcast";

    /** Starts both, and returns once the database answers. The services wait for Kafka by themselves. */
    void start() throws IOException, InterruptedException;

    String bootstrapServers();

    /** As in {@code postgresql://host:port/}, to which a database's name is added. */
    String databaseServer();

    /** Its processes, where they are ours. */
    List<Child> children();

    @Override
    void close();
}

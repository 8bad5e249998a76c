package io.crewcast.platform.events;

import java.util.Locale;

/** Crewcast's Kafka topics. */
public enum Topic {
    /** Keyed by site. Everything that happens to a round, cut-offs included, so that its order is the round's order. */
    WORKER_EVENTS,
    /** Keyed by worker. */
    WORKER_NOTICES,
    CATALOGUE,
    CONTRACTS,
    /** Keyed by site. */
    ROUND_OUTCOMES,
    OFFER_OUTCOMES,

    DEAD_LETTERS,
    /** For operators and their systems. Keyed by site, where there is one. */
    SITE_NOTICES;

    /** The most that a record may hold, on every topic. */
    public static final int LARGEST_RECORD_BYTES = 16 << 20;

    /** Without any prefix that an installation puts before it. */
    public String kafkaName() {
        return "crewcast." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean compacted() {
        return this == CATALOGUE || this == CONTRACTS;
    }

    /** The others have one partition, and so one order. */
    public boolean partitioned() {
        return this == WORKER_EVENTS || this == WORKER_NOTICES;
    }
}

/** A whole installation on one machine: Kafka, PostgreSQL and the four services, each a process on loopback. */
@NullMarked
package io.crewcast.cli.local;

import org.jspecify.annotations.NullMarked;

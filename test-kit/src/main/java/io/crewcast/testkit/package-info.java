/** Runs packaged services on real Kafka and PostgreSQL for tests: all four for the whole system's, and one for its own. */
@NullMarked
package io.crewcast.testkit;

import org.jspecify.annotations.NullMarked;

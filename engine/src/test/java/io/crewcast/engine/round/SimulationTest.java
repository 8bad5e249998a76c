package io.crewcast.engine.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs {@code -Dseeds=N} simulations, starting at {@code -DfirstSeed}. */
class SimulationTest {
    @Test
    void invariantsHoldUnderDuplicatesReorderingAndCrashes() {
        long first = Long.getLong("firstSeed", 1);
        int seeds = Integer.getInteger("seeds", 500);
        Set<Object> reached = new HashSet<>();
        for (long seed = first; seed < first + seeds; seed++) {
            try {
                for (Simulation.Partition site : new Simulation(seed).run()) {
                    reached.add(site.cached.phase());
                    site.log.forEach(event -> reached.add(
                            event instanceof RoundEvent.OfferMoved moved ? moved.state() : event.getClass()));
                }
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError(
                        "Repeat with -DfirstSeed=" + seed + " -Dseeds=1. " + failure.getMessage(), failure);
            }
        }
        // A simulation that never reaches a state proves nothing about it.
        if (seeds >= 100) {
            assertThat(reached)
                    .contains(Phase.SETTLED, Phase.CANCELLED)
                    .containsAll(EnumSet.complementOf(EnumSet.of(Offer.State.OPEN)))
                    .containsAll(Stream.of(RoundEvent.class.getPermittedSubclasses())
                            .filter(type -> type != RoundEvent.OfferMoved.class)
                            .toList());
        }
    }
}

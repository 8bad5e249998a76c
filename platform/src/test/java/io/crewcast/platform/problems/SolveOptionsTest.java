package io.crewcast.platform.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.solve.Method;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SolveOptionsTest {
    @Test
    void takesCpSatAsItsMakersSpellIt() {
        assertThat(SolveOptions.of("CP-SAT", Duration.ofSeconds(1), 1).readyMethod())
                .isEqualTo(Method.CP_SAT);
        assertThat(SolveOptions.of(null, Duration.ofSeconds(1), 1).readyMethod())
                .isEqualTo(Method.AUTO);
    }
}

package io.crewcast.engine.catalogue.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EligibilityTest {
    private static final LocalDate JOINED = LocalDate.of(2026, 3, 2);
    private static final LocalDate LEFT = LocalDate.of(2026, 3, 4);

    @ParameterizedTest
    @CsvSource({
        "quay, 2026-03-01, false, false",
        "quay, 2026-03-02, true, false",
        "quay, 2026-03-04, true, false",
        "quay, 2026-03-05, false, true",
        "hill, 2026-03-01, false, true",
        "hill, 2026-03-03, false, true"
    })
    void aWorkerMayComeToItsSitesFromItsFirstDayToItsLast(String site, LocalDate day, boolean allowed, boolean barred) {
        Worker worker = new Worker("w", 1, 1, 0, 0, 0, 0.3, null, List.of("quay"), JOINED, LEFT);

        assertThat(Eligibility.allows(worker, Site.named(site), day)).isEqualTo(allowed);
        assertThat(Eligibility.barredFrom(day, worker, site)).isEqualTo(barred);
        assertThat(worker.mayWorkAt(site) && worker.activeOn(day)).isEqualTo(allowed);
    }

    @Test
    void aWorkerWithNoSitesOrDatesMayComeAnywhereAtAnyTime() {
        assertThat(Eligibility.objection(Worker.named("w"), Site.named("hill"), LocalDate.MIN))
                .isEmpty();
    }
}

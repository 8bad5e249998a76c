package io.crewcast.engine.catalogue.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClashesTest {
    private static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);

    @ParameterizedTest
    @CsvSource({
        "0 9 * * *, 60, true",
        "30 8 * * *, 31, true",
        "59 9 * * *, 60, true",
        "0 8 * * *, 60, false",
        "0 10 * * *, 60, false",
        "0 9 * * 6, 60, false",
        "0 22 * * 0, 720, true",
        "0 9 24 12 *, 60, true",
        ", 60, false"
    })
    void sitesClashWhereTheirRoundsOverlap(String cron, int minutes, boolean clashes) {
        Site here = Sites.scheduled("here", "0 9 * * 1-5", 60);

        assertThat(Clashes.at(
                        here,
                        MONDAY,
                        List.of(contractUntil(null)),
                        List.of(here, Sites.scheduled("there", cron, minutes))))
                .isEqualTo(clashes ? Map.of("w", "there") : Map.of());
    }

    @Test
    void onlyTheDaysThatBothTermsShareCount() {
        Site here = Sites.scheduled("here", "0 9 * * *", 60);
        List<Site> wednesdays = List.of(Sites.scheduled("there", "0 9 * * 3", 60));

        assertThat(Clashes.at(here, MONDAY, List.of(contractUntil(MONDAY.plusDays(1))), wednesdays))
                .isEmpty();
        assertThat(Clashes.at(here, MONDAY, List.of(contractUntil(MONDAY.plusDays(2))), wednesdays))
                .containsOnlyKeys("w");
    }

    private static Contract contractUntil(LocalDate until) {
        return new Contract(
                "there",
                "t",
                "w",
                Level.HARD,
                Money.ZERO,
                1,
                0,
                Workload.constant(0),
                Map.of(),
                until == null ? null : MONDAY.minusDays(9),
                until);
    }
}

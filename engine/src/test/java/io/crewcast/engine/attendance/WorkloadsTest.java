package io.crewcast.engine.attendance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Rates;
import io.crewcast.engine.price.Tariff;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadsTest {
    private static final Rates RATES = new Rates(0.4, 3, 0.5, 0.3);

    @ParameterizedTest
    @CsvSource({
        "200, 0, 300",
        "200, 0.1, 300",
        "40, 0.1, 300",
        "40, 0.1, 1.1",
        "40, 0, 0.85",
        "4, 0, 1e9",
        "1, 0, 300",
        "200, 0.1, 0"
    })
    void noSingleReportMovesAnotherWorkersPrice(int reports, double spread, double odd) {
        List<Presence> history = usual(reports, spread);
        Workloads before = new Workloads(history, 5);
        history.add(report(0, "odd", odd));
        Workloads after = new Workloads(history, 5);

        assertThat(price(after, "w0")).isCloseTo(price(before, "w0"), withinPercentage(3));
        assertThat(after.outliers()).extracting(Presence::worker).isEqualTo(odd >= 300 ? List.of("odd") : List.of());
    }

    @Test
    void aSlipLeavesItsOwnWorkersPriceAloneButAHabitDoesNot() {
        List<Presence> history = usual(200, 0.1);
        double usualPrice = price(new Workloads(history, 1), "w0");
        history.add(report(99, "w0", 300));
        IntStream.range(0, 4).forEach(day -> history.add(report(day, "busy", 5)));
        Workloads workloads = new Workloads(history, 1);

        assertThat(price(workloads, "w0")).isCloseTo(usualPrice, withinPercentage(1));
        assertThat(workloads.of("busy").expected()).isCloseTo(5, within(1e-9));
    }

    private static List<Presence> usual(int reports, double spread) {
        Random random = new Random(1);
        return IntStream.range(0, reports)
                .mapToObj(i -> report(i / 10, "w" + i % 10, 0.3 + spread * (2 * random.nextDouble() - 1)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Presence report(int day, String worker, double load) {
        return new Presence(OffsetDateTime.parse("2026-01-01T09:00Z").plusDays(day), "s", worker, load, true);
    }

    private static double price(Workloads workloads, String worker) {
        return new Tariff(RATES, workloads.of(worker), 0.1)
                .price(Level.HARD, 1, 3)
                .amount();
    }
}

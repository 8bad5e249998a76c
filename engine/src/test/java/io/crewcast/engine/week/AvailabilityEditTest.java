package io.crewcast.engine.week;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AvailabilityEditTest {
    private static final List<WeeklyShift> WEEK = Stream.of(Weekday.values())
            .flatMap(day -> Stream.of("lunch", "dinner", "Sunday brunch").map(shift -> new WeeklyShift(day, shift)))
            .toList();

    @Test
    void anEditChangesItsOwnShiftAndNoOther() {
        Random random = new Random(1);
        for (List<String> start : List.<List<String>>of(
                List.of(), List.of("dinner", "SAT"), List.of("MON", "MON lunch", "TUE Dinner", "WED"))) {
            List<String> entries = start;
            Set<WeeklyShift> expected = open(entries);
            for (int step = 0; step < 200; step++) {
                WeeklyShift weekly = WEEK.get(random.nextInt(WEEK.size()));
                boolean available = expected.size() == 1 || random.nextBoolean();
                entries = new AvailabilityEdit(weekly.day(), weekly.shift(), available).applyTo(entries, WEEK);
                expected.remove(weekly);
                if (available) {
                    expected.add(weekly);
                }
                assertThat(open(entries)).as("%s after %s", entries, weekly).isEqualTo(expected);
            }
        }
    }

    @Test
    void aShiftThatIsGivenBackLeavesTheWorkerAlwaysAvailable() {
        List<String> less = new AvailabilityEdit(Weekday.MON, "lunch", false).applyTo(List.of(), WEEK);

        assertThat(less).contains("MON dinner", "TUE");
        assertThat(new AvailabilityEdit(Weekday.MON, "lunch", true).applyTo(less, WEEK))
                .isEmpty();
    }

    @Test
    void theLastShiftCannotGoSinceNoneWouldMeanAll() {
        assertThatThrownBy(() -> new AvailabilityEdit(Weekday.MON, "lunch", false).applyTo(List.of("MON lunch"), WEEK))
                .hasMessageContaining("no time at all");
    }

    private static Set<WeeklyShift> open(List<String> entries) {
        return WEEK.stream()
                .filter(Eligibility.availability(Worker.named("w").withAvailable(entries)))
                .collect(Collectors.toCollection(HashSet::new));
    }
}

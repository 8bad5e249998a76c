package io.crewcast.engine.roster;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.PlannedContract;
import java.time.DayOfWeek;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a crew stands over the rounds of a promise.
 *
 * @param risks by task, over all the rounds
 * @param byWeekday the same for each weekday that has any
 */
public record Assessment(Map<String, Double> risks, Map<DayOfWeek, Map<String, Double>> byWeekday) {
    public static Assessment of(List<Task> tasks, Guarantees guarantees, List<PlannedContract> crew, Chances chances) {
        CrewRisk risk = new CrewRisk(tasks, guarantees);
        Map<String, Double> overall = risk.of(crew, chances);
        Map<DayOfWeek, Map<String, Double>> byWeekday = new EnumMap<>(DayOfWeek.class);
        boolean allAlike = chances.allAlike()
                && tasks.stream().noneMatch(task -> task.variesAmong(chances.rounds()))
                && crew.stream().allMatch(contract -> contract.shifts().isEmpty());
        chances.byWeekday().forEach((day, own) -> byWeekday.put(day, allAlike ? overall : risk.of(crew, own)));
        return new Assessment(overall, byWeekday);
    }

    /** Among the guaranteed tasks. */
    public Optional<WorstWeekday> worstWeekday(Guarantees guarantees) {
        return WorstWeekday.among(
                risks.entrySet().stream()
                        .flatMap(task -> Stream.ofNullable(guarantees.limits().get(task.getKey()))
                                .map(limit -> new WorstWeekday.Average(task.getKey(), task.getValue(), limit)))
                        .toList(),
                byWeekday);
    }
}

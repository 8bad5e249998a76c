package io.crewcast.gateway.feed;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Money;
import io.crewcast.platform.events.TaskDirections;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The part of an item of a worker's schedule that the gateway reads. */
public record BookedRound(
        String site,
        String booking,
        Instant startsAt,
        OffsetDateTime localStartsAt,
        OffsetDateTime localEndsAt,
        Instant checkInOpensAt,
        List<String> tasks,
        List<TaskDirections> directions,
        Money payment,
        String currency,
        boolean dayOff,
        boolean pending) {
    public static final String ROUTE = "/v1/me/schedule";
    private static final int MOST_TITLES = 5;

    /** Its task's title, or the first few of which the worker will get one. */
    public String title() {
        return titleOf(tasks, directions);
    }

    public static String titleOf(List<String> tasks, List<TaskDirections> directions) {
        Map<String, String> titles = new HashMap<>();
        directions.forEach(each -> titles.put(each.task(), requireNonNullElse(each.title(), each.task())));
        return tasks.stream()
                .limit(MOST_TITLES)
                .map(task -> titles.getOrDefault(task, task))
                .collect(Collectors.joining(" / ", "", tasks.size() > MOST_TITLES ? " / …" : ""));
    }
}

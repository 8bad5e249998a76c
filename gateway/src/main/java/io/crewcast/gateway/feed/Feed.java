package io.crewcast.gateway.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import biweekly.Biweekly;
import biweekly.ICalendar;
import biweekly.component.VEvent;
import biweekly.property.Status;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.AssignmentNotice.AssignmentState;
import io.crewcast.platform.events.TaskDirections;
import java.time.Instant;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a worker's shifts as RFC 5545 describes. Times are in UTC, so a calendar needs to know no zone. */
final class Feed {
    private static final Set<AssignmentState> WORKED =
            Set.of(AssignmentState.ASSIGNED, AssignmentState.COMPLETED, AssignmentState.PAID);

    private static final int LONGEST_LINE = 75;

    private Feed() {}

    /** A round leaves the schedule when it starts. Its assignment then takes its place, under the same UID. */
    static String of(List<BookedRound> schedule, List<AssignmentNotice> assignments, Instant now) {
        Map<String, VEvent> events = new LinkedHashMap<>();
        for (AssignmentNotice work : assignments) {
            // Work in a cancelled round is paid at once, and one that had not started then is not to be come to.
            if (WORKED.contains(work.state())
                    && !(work.state() == AssignmentState.PAID && work.startsAt().isAfter(now))) {
                String title =
                        BookedRound.titleOf(work.jobs().stream().map(Job::task).toList(), work.tasks());
                events.put(
                        new RoundId(work.site(), work.startsAt()).bookingOf(work.worker()),
                        event(title, work.site(), work.tasks(), work.startsAt(), work.endsAt(), Status.confirmed()));
            }
        }
        for (BookedRound round : schedule) {
            if (!round.dayOff()) {
                events.putIfAbsent(
                        round.booking(),
                        event(
                                round.title(),
                                round.site(),
                                round.directions(),
                                round.startsAt(),
                                round.localEndsAt().toInstant(),
                                round.pending() ? Status.tentative() : Status.confirmed()));
            }
        }
        ICalendar calendar = new ICalendar();
        calendar.setProductId("-//Crewcast//Shifts//EN");
        calendar.addName("Shifts");
        calendar.addExperimentalProperty("X-WR-CALNAME", "Shifts");
        calendar.setRefreshInterval(biweekly.util.Duration.builder().hours(1).build());
        events.forEach((booking, event) -> {
            event.setUid(booking + "@crewcast");
            event.setDateTimeStamp(Date.from(now));
            calendar.addEvent(event);
        });
        return folded(calendar);
    }

    private static VEvent event(
            String title, String site, List<TaskDirections> tasks, Instant start, Instant end, Status status) {
        VEvent event = new VEvent();
        event.setSummary(title + " at " + site);
        event.setDateStart(Date.from(start));
        event.setDateEnd(Date.from(end));
        event.setStatus(status);
        joined(tasks, TaskDirections::address, " / ").ifPresent(event::setLocation);
        joined(tasks, TaskDirections::instructions, "\n\n").ifPresent(event::setDescription);
        return event;
    }

    private static Optional<String> joined(
            List<TaskDirections> tasks, Function<TaskDirections, @Nullable String> part, String between) {
        return Optional.of(tasks.stream()
                        .map(part)
                        .filter(Objects::nonNull)
                        .distinct()
                        .collect(Collectors.joining(between)))
                .filter(text -> !text.isEmpty());
    }

    /** The library folds lines by characters, and the limit is on bytes. */
    private static String folded(ICalendar calendar) {
        StringBuilder text = new StringBuilder();
        int bytes = 0;
        for (int letter :
                Biweekly.write(calendar).foldLines(false).go().codePoints().toArray()) {
            int size = Character.toString(letter).getBytes(UTF_8).length;
            if (letter == '\r' || letter == '\n') {
                bytes = 0;
            } else if (bytes + size > LONGEST_LINE) {
                text.append("\r\n ");
                bytes = 1 + size;
            } else {
                bytes += size;
            }
            text.appendCodePoint(letter);
        }
        return text.toString();
    }
}

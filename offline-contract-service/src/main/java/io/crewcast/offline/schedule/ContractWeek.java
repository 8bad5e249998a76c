package io.crewcast.offline.schedule;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.offline.contracts.SignedContract;
import io.crewcast.platform.events.ScheduleNotice;
import io.crewcast.platform.events.TaskDirections;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a contract means in a usual week: one with no closed day, day off or changed booking.
 *
 * @param contract the contract's id
 * @param tasks what and where its tasks are, for the first 20
 * @param rounds one example of each weekly round, from Monday on. There are none at a site that has no schedule.
 * @param pay what those rounds pay together, in the contract's currency
 * @param hours how long they last together, in hours
 */
public record ContractWeek(
        String contract,
        List<TaskDirections> tasks,
        List<ScheduleNotice.ScheduledRound> rounds,
        Money pay,
        double hours) {
    private static final int WEEKS_LOOKED_AT = 4;

    /** The site's tasks are given whole. A round counts as usual if at least half of the contract's next weeks have it. */
    public static ContractWeek of(SignedContract contract, Site site, List<Task> tasks, Worker worker, Instant now) {
        LocalDate first = Stream.concat(
                        Stream.of(site.dayAt(now), contract.from()),
                        contract.shifts().stream().map(HeldShift::from))
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        LocalDate horizon = first.plusWeeks(WEEKS_LOOKED_AT).minusDays(1);
        LocalDate last = contract.until() == null || contract.until().isAfter(horizon) ? horizon : contract.until();
        long weeks = ChronoUnit.WEEKS.between(first, last) + 1;
        var alone = new Agenda(site, tasks, Set.of(), List.of(), Map.of(worker.id(), List.of(contract)), Map.of());
        List<ScheduleNotice.ScheduledRound> usual = SiteCalendar.scheduled(site)
                .between(first, last)
                .limit(SiteCalendar.MOST_ROUNDS)
                .map(alone.partOf(worker))
                .flatMap(Optional::stream)
                .collect(Collectors.groupingBy(
                        round -> List.of(round.localStartsAt().getDayOfWeek(), round.shift())))
                .values()
                .stream()
                .filter(repeats -> 2L * repeats.size() >= weeks)
                .map(repeats -> repeats.get(0).inBrief())
                .sorted(Comparator.comparing((ScheduleNotice.ScheduledRound round) ->
                                round.localStartsAt().getDayOfWeek())
                        .thenComparing(round -> round.localStartsAt().toLocalTime()))
                .toList();
        return new ContractWeek(
                contract.id(),
                Agenda.directionsTo(tasks.stream()
                        .filter(task -> contract.terms().qualityByTask().containsKey(task.id()))),
                usual,
                usual.stream().map(ScheduleNotice.ScheduledRound::payment).reduce(Money.ZERO, Money::plus),
                usual.stream()
                                .mapToLong(round -> Duration.between(round.localStartsAt(), round.localEndsAt())
                                        .toMinutes())
                                .sum()
                        / 60.0);
    }
}

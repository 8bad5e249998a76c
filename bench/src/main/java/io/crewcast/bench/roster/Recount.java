package io.crewcast.bench.roster;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.backtest.internal.Rostered;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.week.DatedRound;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some bookings, held against who came. It shares no code with the planner's risks or rules, and counts every worker as one head.
 *
 * @param pay for each head needed, as are the bookings
 * @param breaking how many workers break the site's rule on hours or on rest
 */
record Recount(double shortfall, double pay, double bookings, long breaking) {

    static Recount of(Campaign campaign, LocalDate from, List<Rostered.Booked> booked) {
        Site site = campaign.sites().get(0);
        Map<Instant, List<Rostered.Booked>> byRound =
                booked.stream().collect(Collectors.groupingBy(Rostered.Booked::startsAt));
        Map<String, List<DatedRound>> byWorker = new HashMap<>();
        List<Scene> scenes = Scene.from(from, campaign, new Crowd(1));
        double shortfalls = 0;
        double pay = 0;
        double heads = 0;
        for (Scene scene : scenes) {
            DatedRound round = Schedule.roundAt(site, scene.startsAt());
            Set<String> came =
                    scene.checkIns().stream().map(RoundInput.CheckIn::worker).collect(Collectors.toSet());
            List<Rostered.Booked> crew = byRound.getOrDefault(scene.startsAt(), List.of());
            List<Rostered.Booked> here =
                    crew.stream().filter(each -> came.contains(each.worker())).toList();
            crew.forEach(each -> byWorker.computeIfAbsent(each.worker(), first -> new ArrayList<>())
                    .add(round));
            shortfalls += here.size() < heads(campaign, round) ? 1 : 0;
            pay += here.stream().mapToDouble(each -> each.payment().amount()).sum();
            heads += heads(campaign, round);
        }
        return new Recount(
                shortfalls / scenes.size(),
                pay / heads,
                byWorker.values().stream().mapToInt(List::size).sum() / heads,
                byWorker.values().stream()
                        .filter(rounds -> breaksARule(site, rounds))
                        .count());
    }

    static int heads(Campaign campaign, DatedRound round) {
        return (int) Math.ceil(Task.allIn(round, campaign.tasks()).stream()
                .mapToDouble(Task::qualityTarget)
                .sum());
    }

    static boolean breaksARule(Site site, List<DatedRound> rounds) {
        List<DatedRound> sorted = rounds.stream()
                .sorted(Comparator.comparing(DatedRound::startsAt))
                .toList();
        Map<LocalDate, Long> minutes = sorted.stream()
                .collect(Collectors.groupingBy(
                        round -> round.day().with(DayOfWeek.MONDAY),
                        Collectors.summingLong(round -> round.length().toMinutes())));
        return minutes.values().stream()
                        .anyMatch(week -> week > 60 * requireNonNullElse(site.maxHoursPerWeek(), Double.MAX_VALUE))
                || IntStream.range(1, sorted.size())
                        .anyMatch(i ->
                                sorted.get(i).day().isAfter(sorted.get(i - 1).day())
                                        && Duration.between(
                                                                sorted.get(i - 1)
                                                                        .endsAt(),
                                                                sorted.get(i).startsAt())
                                                        .toMinutes()
                                                < 60 * requireNonNullElse(site.minRestHours(), 0.0));
    }

    /** Of workers who come independently. */
    static double shortfallRisk(double[] chances, int heads) {
        double[] mass = new double[heads + 1];
        mass[0] = 1;
        for (double chance : chances) {
            for (int came = heads - 1; came >= 0; came--) {
                mass[came + 1] += mass[came] * chance;
                mass[came] *= 1 - chance;
            }
        }
        return 1 - mass[heads];
    }

    String text() {
        return String.format(Locale.ROOT, "%.1f%%, %.2f, %.2f", 100 * shortfall, pay, bookings);
    }
}

package io.crewcast.bench.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import io.crewcast.platform.json.Json;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * A simulated site whose history lists only those who were booked.
 *
 * @param chances by worker, the truth
 */
record Couriers(Campaign campaign, Map<String, Double> chances) {

    static final LocalDate FIRST_DAY = LocalDate.of(2026, 3, 2);
    static final int WEEKS_KNOWN = 12;

    private static final String SITE = "zone";
    private static final List<Weekday> DAILY = List.of(Weekday.values());

    /** Sixteen weekly shifts and one task, with needs in step with the number of workers. */
    static Couriers cooperative(int workers, long seed) {
        List<Need> needs = new ArrayList<>(
                List.of(new Need("lunch", null, workers / 20.0, null), new Need("night", null, workers / 20.0, null)));
        int[] dinners = {3, 3, 3, 4, 6, 5, 4};
        IntStream.range(0, 7)
                .forEach(day -> needs.add(
                        new Need("dinner", DAILY.get(day).name(), Math.rint(dinners[day] * workers / 40.0), null)));
        Site site = site(
                Absence.BOOKED,
                20,
                List.of(
                        new Shift("lunch", DAILY, "11:00", "14:00"),
                        new Shift("dinner", DAILY, "18:00", "22:00"),
                        new Shift("night", Weekday.in("FRI-SAT"), "22:00", "02:00")));
        return of(site, List.of(task("ride", 1).withDemand(needs)), workers, 0, seed);
    }

    /** Three shifts a day and workers of many prices. Everyone who is free has a row, also for so many weeks from the first day. */
    static Couriers city(int workers, int tasks, int weeksAhead, long seed) {
        Site site = site(
                Absence.ANY,
                40,
                List.of(
                        new Shift("early", DAILY, "06:00", "14:00"),
                        new Shift("late", DAILY, "14:00", "22:00"),
                        new Shift("night", DAILY, "22:00", "06:00", 1.25)));
        Random random = new Random(seed);
        double heads = workers / 12.0 / tasks;
        return of(
                site,
                IntStream.range(0, tasks)
                        .mapToObj(i -> task("t" + i, Math.rint(heads * random.nextDouble(0.6, 1.4))))
                        .toList(),
                workers,
                weeksAhead,
                seed);
    }

    Site site() {
        return campaign.sites().get(0);
    }

    List<DatedRound> week() {
        return SiteCalendar.scheduled(site())
                .between(FIRST_DAY, FIRST_DAY.plusDays(6))
                .toList();
    }

    double chance(String worker) {
        return requireNonNull(chances.get(worker));
    }

    /** That fewer come than the shift needs, by the truth. */
    double risk(DatedRound round, Collection<String> crew) {
        return Recount.shortfallRisk(crew.stream().mapToDouble(this::chance).toArray(), Recount.heads(campaign, round));
    }

    private static Couriers of(Site site, List<Task> tasks, int count, int weeksAhead, long seed) {
        Random random = new Random(seed);
        BetaDistribution reliability = BetaDistribution.of(12, 1.5);
        boolean booked = site.absence() == Absence.BOOKED;
        Map<String, Double> chances = new HashMap<>();
        Map<String, List<String>> free = new LinkedHashMap<>();
        site.shifts()
                .forEach(shift -> shift.days().forEach(day -> free.put(day + " " + shift.id(), new ArrayList<>())));
        List<Worker> workers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String id = "r" + i;
            List<String> own = free.keySet().stream()
                    .filter(weekly -> random.nextDouble() < 0.45)
                    .toList();
            own.forEach(weekly -> requireNonNull(free.get(weekly)).add(id));
            chances.put(id, reliability.inverseCumulativeProbability(random.nextDouble()));
            if (!own.isEmpty()) {
                workers.add(new Worker(
                        id,
                        1,
                        0,
                        0,
                        0,
                        0,
                        0.3,
                        null,
                        List.of(),
                        null,
                        null,
                        List.of(),
                        own,
                        booked ? 14.5 : random.nextInt(1200, 1800) / 100.0,
                        null));
            }
        }
        List<Presence> history = new ArrayList<>();
        Campaign campaign = new Campaign(List.of(site), tasks, workers, history, List.of());
        SiteCalendar.scheduled(site)
                .between(
                        FIRST_DAY.minusWeeks(WEEKS_KNOWN),
                        FIRST_DAY.plusWeeks(weeksAhead).minusDays(1))
                .forEach(round -> {
                    List<String> asked = requireNonNull(free.get(round.weekly().toString()));
                    int heads = Recount.heads(campaign, round);
                    Collections.shuffle(asked, random);
                    asked.stream()
                            .limit(booked ? heads + 1 + heads / 4 : count)
                            .forEach(id -> history.add(new Presence(
                                    round.startsAt(),
                                    SITE,
                                    id,
                                    null,
                                    random.nextDouble() < requireNonNull(chances.get(id)))));
                });
        return new Couriers(campaign, chances);
    }

    private static Task task(String id, double heads) {
        return Task.named(SITE, id, heads, Money.of("400").times((int) heads));
    }

    private static Site site(Absence absence, double hours, List<Shift> shifts) {
        Site rostered = Site.named(SITE)
                .contracting(CrewKind.ROSTERED, 28, RenewalKind.AUTO, 7)
                .withShifts(shifts);
        return Json.readOver(
                rostered,
                Json.MAPPER.valueToTree(Map.of("absence", absence, "maxHoursPerWeek", hours, "minRestHours", 11)),
                Site.class);
    }
}

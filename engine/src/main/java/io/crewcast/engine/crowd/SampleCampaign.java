package io.crewcast.engine.crowd;

import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Method;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** A made-up campaign of store audits in three districts, with two rounds a day. */
public final class SampleCampaign {
    public static final int DAYS = 32;
    private static final int WORKERS_AT_A_SITE = 70;
    private static final ZoneId ZONE = ZoneId.of("Europe/Amsterdam");
    private static final List<String> SITES = List.of("harbour", "old-town", "station");
    private static final List<String> TASKS = List.of("shelf-audit", "price-check", "footfall-count", "display-photos");

    private final Random random;
    private final List<Task> tasks = new ArrayList<>();
    private final List<Worker> workers = new ArrayList<>();
    private final List<Presence> history = new ArrayList<>();

    private SampleCampaign(long seed) {
        this.random = new Random(seed);
    }

    public static Campaign endingOn(LocalDate lastDay, long seed) {
        SampleCampaign sample = new SampleCampaign(seed);
        SITES.forEach(site -> sample.add(site, lastDay));
        List<Site> sites = SITES.stream()
                .map(id -> new Site(
                        id,
                        ZONE,
                        null,
                        60,
                        10,
                        60,
                        5,
                        PolicyKind.COVER,
                        Method.AUTO,
                        0.95,
                        "EUR",
                        0.10,
                        Money.of("4"),
                        null,
                        0,
                        Money.ZERO,
                        1))
                .toList();
        return new Campaign(sites, sample.tasks, sample.workers, sample.history, List.of());
    }

    private void add(String site, LocalDate lastDay) {
        for (String task : TASKS) {
            int heads = random.nextInt(2, 5);
            Position place = new Position(
                    52.33 + 0.03 * SITES.indexOf(site) + 0.01 * random.nextDouble(), 4.88 + 0.02 * random.nextDouble());
            tasks.add(new Task(
                    site, task, heads, Money.of("32").times(heads), 0.1, 0.1, 1, place, 1, 0, 1, 1, List.of()));
        }
        double[] shocks = DoubleStream.generate(
                        () -> 0.25 * random.nextGaussian() - (random.nextDouble() < 0.1 ? 0.8 : 0))
                .limit(DAYS)
                .toArray();
        for (int number = 1; number <= WORKERS_AT_A_SITE; number++) {
            String id = site + "-" + (number < 10 ? "0" : "") + number;
            workers.add(new Worker(
                    id, 1, random.nextInt(600, 900) / 100.0, 0.4, 3, 1.5, 0.3, null, List.of(site), null, null));
            double habit = 0.4 + 0.9 * random.nextGaussian();
            double load = random.nextDouble(0.2, 0.6);
            for (int day = 0; day < DAYS; day++) {
                for (int hour : List.of(10, 16)) {
                    if (random.nextDouble() < Family.LOGISTIC.chance(habit + shocks[day])) {
                        OffsetDateTime start = lastDay.minusDays(DAYS - 1L - day)
                                .atTime(hour, 0)
                                .atZone(ZONE)
                                .toOffsetDateTime();
                        history.add(new Presence(
                                start,
                                site,
                                id,
                                Math.round(100 * (load + random.nextDouble(-0.2, 0.2))) / 100.0,
                                true));
                    }
                }
            }
        }
    }
}

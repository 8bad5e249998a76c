package io.crewcast.engine.turnout;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.PoissonBinomial;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A simulated site with three rounds a day, whose workers' true chances of coming are known. */
public final class Turnout {
    public static final String SITE = "simulated";
    public static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 5);

    private static final int[] HOURS = {8, 13, 19};
    private static final double DAILY_WANDER = 0.12;
    private static final double DAILY_DECLINE = 0.012;
    private static final double BAD_DAY_SHARE = 0.12;
    private static final double BAD_DAY_SHIFT = -1.2;
    private static final double DAY_SD = 0.25;
    private static final double FAVOURITE_HOUR_SHIFT = 1.5;

    /** What breaks the textbook's assumptions. */
    public enum Trait {
        /** Each worker's habit wanders from day to day, and the whole crowd slowly thins. */
        DRIFT,
        /** Days differ for everyone, and about one in eight is bad. */
        SHOCKS,
        /** Each worker favours one time of day. */
        OWN_HOURS
    }

    private final List<Worker> workers = new ArrayList<>();
    private final List<Presence> history = new ArrayList<>();

    /** By day, round of the day, and worker. */
    private final double[][][] chances;

    public Turnout(int workerCount, int days, Set<Trait> traits, long seed) {
        Random random = new Random(seed);
        double[] habit = random.doubles(workerCount)
                .map(ignored -> 0.2 + 0.8 * random.nextGaussian())
                .toArray();
        IntStream.range(0, workerCount)
                .forEach(i -> workers.add(new Worker(
                        "w" + i, 1, random.nextInt(200, 300) / 100.0, 0, 0, 0.5, 0.3, null, List.of(), null, null)));
        chances = new double[days][HOURS.length][workerCount];
        for (int day = 0; day < days; day++) {
            double shock = traits.contains(Trait.SHOCKS)
                    ? DAY_SD * random.nextGaussian() + (random.nextDouble() < BAD_DAY_SHARE ? BAD_DAY_SHIFT : 0)
                    : 0;
            for (int worker = 0; worker < workerCount; worker++) {
                habit[worker] +=
                        traits.contains(Trait.DRIFT) ? DAILY_WANDER * random.nextGaussian() - DAILY_DECLINE : 0;
                for (int round = 0; round < HOURS.length; round++) {
                    double hour = !traits.contains(Trait.OWN_HOURS)
                            ? 0
                            : FAVOURITE_HOUR_SHIFT * (worker % HOURS.length == round ? 1 : -0.5);
                    chances[day][round][worker] = 1 / (1 + Math.exp(-(habit[worker] + shock + hour)));
                    if (random.nextDouble() < chances[day][round][worker]) {
                        history.add(new Presence(
                                FIRST_DAY.plusDays(day).atTime(HOURS[round], 0).atOffset(ZoneOffset.UTC),
                                SITE,
                                "w" + worker,
                                null,
                                true));
                    }
                }
            }
        }
    }

    /** With equal tasks that count heads, at the default limits and a budget that does not bind. */
    public Campaign campaign(int tasks, int heads) {
        List<Task> equal = IntStream.range(0, tasks)
                .mapToObj(i -> Task.named(SITE, "t" + i, heads, Money.of("200")))
                .toList();
        return new Campaign(List.of(Site.named(SITE)), equal, workers, history, List.of());
    }

    /** The mean true chance, from this day on, that fewer than so many of the crew come. */
    public double shortfallRisk(List<String> crew, int heads, int fromDay) {
        return Arrays.stream(chances, fromDay, chances.length)
                .flatMap(Arrays::stream)
                .mapToDouble(round -> 1
                        - PoissonBinomial.atLeast(
                                crew.stream()
                                        .mapToDouble(worker -> round[index(worker)])
                                        .toArray(),
                                heads))
                .average()
                .orElseThrow();
    }

    /** A worker's mean true chance of coming, from this day on. */
    public double rate(String worker, int fromDay) {
        return Arrays.stream(chances, fromDay, chances.length)
                .flatMap(Arrays::stream)
                .mapToDouble(round -> round[index(worker)])
                .average()
                .orElseThrow();
    }

    private static int index(String worker) {
        return Integer.parseInt(worker.substring(1));
    }
}

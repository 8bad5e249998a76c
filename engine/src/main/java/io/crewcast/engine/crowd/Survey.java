package io.crewcast.engine.crowd;

import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Random offers to simulated workers, with their answers. */
public final class Survey {
    public static final double INTERCEPT = -3;
    public static final double REWARD = 0.8;
    public static final double DISTANCE = -0.5;
    public static final double WORKER_SD = 1;

    private Survey() {}

    /** From workers who follow the curve with the constants above. */
    public static List<PastOffer> ofCurve(Family family, int workers, int offersEach, long seed) {
        Random random = new Random(seed);
        double[] effects = DoubleStream.generate(() -> WORKER_SD * random.nextGaussian())
                .limit(workers)
                .toArray();
        return ask(
                workers,
                offersEach,
                random,
                (worker, round, reward, distance) -> random.nextDouble()
                        < family.chance(INTERCEPT + effects[worker] + REWARD * reward + DISTANCE * distance));
    }

    /** From a mixed crowd of workers who cost 3. */
    public static List<PastOffer> ofCrowd(Crowd crowd, int workers, int offersEach) {
        return ask(
                workers,
                offersEach,
                new Random(crowd.seed()),
                (worker, round, reward, distance) -> crowd.accepts(
                        new Worker("w" + worker, 1, 3, 0, 0, 0.5, 0.3, null, List.of(), null, null),
                        Instant.EPOCH.plusSeconds(3600L * (round + 1)),
                        reward,
                        distance));
    }

    private interface Respondent {
        boolean accepts(int worker, int round, double reward, double distance);
    }

    private static List<PastOffer> ask(int workers, int offersEach, Random random, Respondent respondent) {
        List<PastOffer> offers = new ArrayList<>();
        for (int round = 0; round < offersEach; round++) {
            for (int worker = 0; worker < workers; worker++) {
                Money reward = new Money(random.nextInt(100, 900));
                double distance = random.nextDouble(3);
                offers.add(new PastOffer(
                        "w" + worker,
                        reward,
                        respondent.accepts(worker, round, reward.amount(), distance),
                        distance,
                        null,
                        null,
                        null));
            }
        }
        return offers;
    }
}

package io.crewcast.engine.cover.internal;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.pool.internal.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What backup hiring would make of the gaps that a crew leaves. Every crew is tried on the same seeded rounds, and backups
 * turn up in the same kind of round as the crew, so they are fewest when they are needed most.
 */
public final class BackupHiring {
    /** Jeffreys's prior for a rate. With no answers, it gives one chance in four that offers do a tenth as well as predicted. */
    private static final double PRIOR_YESES = 0.5;

    private static final int DOUBT_QUANTILES = 50;

    /**
     * The means for a round.
     *
     * @param shortRounds by task, the rounds in which it is short once the backups are in
     */
    public record Outlook(List<BitSet> shortRounds, double pay, double offers) {}

    private final Site site;
    private final List<Task> tasks;
    private final List<Standby> standby;
    private final double[] doubts;
    private final double sigmas;

    /** {@code attendance} gives a worker's chance of coming in each kind of round. */
    public BackupHiring(
            Site site,
            List<Task> tasks,
            List<Worker> workers,
            Function<String, double[]> attendance,
            Odds odds,
            double yesesSeen) {
        this.site = site;
        this.tasks = tasks;
        this.standby = Standby.among(workers, site, tasks, attendance, odds);
        this.doubts = doubts(yesesSeen);
        this.sigmas = NormalDistribution.of(0, 1)
                .inverseCumulativeProbability(Math.max(0.5, Math.min(0.9999, site.confidence())));
    }

    /** Plays on from the rounds of a crew, which is made of these workers. */
    public Outlook after(Simulation.Rounds crew, Set<String> contracted, long seed) {
        List<BitSet> shortRounds =
                Stream.generate(BitSet::new).limit(tasks.size()).toList();
        long paidCents = 0;
        long offers = 0;
        SplittableRandom seeds = new SplittableRandom(seed).split();
        for (int round = 0; round < crew.count(); round++) {
            SplittableRandom luck = seeds.split();
            SimulatedRound played = gapsOf(crew, round);
            if (IntStream.range(0, tasks.size()).anyMatch(played::isShort)) {
                played.recruit(guests(crew.kinds()[round], doubts[round % doubts.length], contracted, luck), round);
            }
            for (int task = 0; task < tasks.size(); task++) {
                shortRounds.get(task).set(round, played.isShort(task));
            }
            paidCents += played.paidCents();
            offers += played.offers();
        }
        double rounds = crew.count();
        return new Outlook(shortRounds, new Money(paidCents).amount() / rounds, offers / rounds);
    }

    private SimulatedRound gapsOf(Simulation.Rounds crew, int round) {
        double[] missing = new double[tasks.size()];
        long[] budgetLeft = new long[tasks.size()];
        Arrays.setAll(missing, task -> tasks.get(task).qualityTarget() - crew.quality()[task][round]);
        Arrays.setAll(
                budgetLeft,
                task -> tasks.get(task)
                        .budget()
                        .minus(Money.roundedUp(crew.pay()[task][round]))
                        .cents());
        return new SimulatedRound(site, sigmas, missing, budgetLeft);
    }

    /** Everyone takes its two draws, so that a contract for one worker changes nobody else's round. */
    private List<SimulatedRound.Guest> guests(int kind, double doubt, Set<String> contracted, SplittableRandom luck) {
        List<SimulatedRound.Guest> guests = new ArrayList<>();
        for (Standby worker : standby) {
            boolean comes = luck.nextDouble() < worker.attendance()[kind];
            double reluctance = luck.nextDouble() / doubt;
            if (comes && !contracted.contains(worker.worker())) {
                guests.add(new SimulatedRound.Guest(worker, reluctance));
            }
        }
        return guests;
    }

    /**
     * The model may be wrong about everyone at once. These are equally likely factors on its chances, from the posterior of
     * a rate after so many yeses. None is above 1, so doubt always leans toward contracts.
     */
    private static double[] doubts(double yesesSeen) {
        double shape = PRIOR_YESES + yesesSeen;
        GammaDistribution factor = GammaDistribution.of(shape, 1 / shape);
        return IntStream.range(0, DOUBT_QUANTILES)
                .mapToDouble(i -> Math.min(1, factor.inverseCumulativeProbability((i + 0.5) / DOUBT_QUANTILES)))
                .toArray();
    }
}

package io.crewcast.engine.cover.internal;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.market.Market;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The waves of one round, in outline. Each wave deals the free workers to the gaps, and offers each gap's best the lowest
 * rung that keeps the {@link Pace}, within the budget and the offers allowed. The policy itself prices each worker more
 * finely, but takes far longer.
 */
final class SimulatedRound {
    private static final double TOLERANCE = 1e-9;

    /** A worker who is present. It takes any offer whose predicted chance is above its reluctance. */
    static final class Guest {
        private final Standby standby;
        private final double reluctance;
        private double refused;
        private boolean hired;

        Guest(Standby standby, double reluctance) {
            this.standby = standby;
            this.reluctance = reluctance;
        }
    }

    private record Call(Guest guest, Rungs rungs, int rung) {}

    private record Batch(List<Call> calls, double progress) {}

    private final Site site;
    private final double sigmas;
    private final double[] missing;
    private final long[] budgetLeft;
    private long paidCents;
    private int offers;

    /** The arrays are by task, and change as workers are hired. {@code sigmas} is the normal quantile of the site's confidence. */
    SimulatedRound(Site site, double sigmas, double[] missing, long[] budgetLeft) {
        this.site = site;
        this.sigmas = sigmas;
        this.missing = missing;
        this.budgetLeft = budgetLeft;
    }

    boolean isShort(int task) {
        return missing[task] > TOLERANCE;
    }

    long paidCents() {
        return paidCents;
    }

    int offers() {
        return offers;
    }

    /** The tasks take their turns from {@code first}, so that over many rounds none is favoured. */
    void recruit(List<Guest> guests, int first) {
        for (int wavesLeft = site.maxWaves(); wavesLeft > 0; wavesLeft--) {
            int[] gaps = IntStream.range(0, missing.length)
                    .map(i -> (first + i) % missing.length)
                    .filter(this::isShort)
                    .toArray();
            if (gaps.length == 0) {
                return;
            }
            List<List<Guest>> pools = deal(guests, gaps);
            for (int i = 0; i < gaps.length; i++) {
                int task = gaps[i];
                cheapest(task, pools.get(i), wavesLeft).calls.forEach(call -> offer(task, call));
            }
        }
    }

    /** Each goes to the gap that has least for its size so far. Those who have refused come last. */
    private List<List<Guest>> deal(List<Guest> guests, int[] gaps) {
        List<List<Guest>> pools =
                Stream.<List<Guest>>generate(ArrayList::new).limit(gaps.length).toList();
        double[] dealt = new double[gaps.length];
        for (boolean asked : new boolean[] {false, true}) {
            for (Guest guest : guests) {
                if (guest.hired || guest.refused > 0 != asked) {
                    continue;
                }
                int neediest = -1;
                for (int i = 0; i < gaps.length; i++) {
                    neediest = guest.standby.byTask()[gaps[i]] != null && (neediest < 0 || dealt[i] < dealt[neediest])
                            ? i
                            : neediest;
                }
                if (neediest >= 0) {
                    pools.get(neediest).add(guest);
                    dealt[neediest] += 1.0 / heads(gaps[neediest], rungs(guest, gaps[neediest]));
                }
            }
        }
        return pools;
    }

    private Batch cheapest(int task, List<Guest> pool, int wavesLeft) {
        Batch best = new Batch(List.of(), 0);
        for (int rung = 0; rung < Rungs.COUNT && best.progress < 1; rung++) {
            Batch batch = at(rung, task, pool, wavesLeft);
            best = batch.progress > best.progress ? batch : best;
        }
        return best;
    }

    /** Progress is the expected share of the gap against the pace, or late in the round, the share that is sure enough. */
    private Batch at(int rung, int task, List<Guest> pool, int wavesLeft) {
        List<Call> calls = new ArrayList<>();
        long unreserved = budgetLeft[task];
        double places = 0;
        double mean = 0;
        double variance = 0;
        double progress = 0;
        for (int i = 0; i < pool.size() && progress < 1 && places < site.maxOffersPerPlace() - TOLERANCE; i++) {
            Guest guest = pool.get(i);
            Rungs rungs = rungs(guest, task);
            int heads = heads(task, rungs);
            int affordable = rungs.within(rung, budgetLeft[task] / heads);
            double chance = affordable < 0 ? 0 : (rungs.chances[affordable] - guest.refused) / (1 - guest.refused);
            if (chance > (guest.refused > 0 ? Pace.LEAST_CHANCE : 0) && rungs.cents[affordable] <= unreserved) {
                calls.add(new Call(guest, rungs, affordable));
                unreserved -= rungs.cents[affordable];
                places += 1.0 / heads;
                mean += chance / heads;
                variance += chance * (1 - chance) / heads / heads;
                // Half a head is the normal approximation's correction for continuity.
                progress = Pace.isEarly(wavesLeft)
                        ? mean / Pace.earlyShare(wavesLeft)
                        : mean / (1 - 0.5 / heads + sigmas * Math.sqrt(variance));
            }
        }
        return new Batch(calls, progress);
    }

    private void offer(int task, Call call) {
        offers++;
        double chance = call.rungs.chances[call.rung];
        if (chance <= call.guest.reluctance) {
            call.guest.refused = chance;
        } else if (isShort(task)) {
            call.guest.hired = true;
            missing[task] -= call.rungs.quality;
            budgetLeft[task] -= call.rungs.cents[call.rung];
            paidCents += call.rungs.cents[call.rung];
        }
    }

    private int heads(int task, Rungs rungs) {
        return Math.max(1, Market.heads(missing[task], rungs.quality));
    }

    private static Rungs rungs(Guest guest, int task) {
        return requireNonNull(guest.standby.byTask()[task]);
    }
}

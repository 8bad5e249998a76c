package io.crewcast.engine.rostering;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Improves a roster: within a shift by exact adds, drops and swaps, and between shifts by ruin and repair. */
final class RotaSearch {
    /** A search ends after this many tries for each shift, in a row, that found nothing better. */
    private static final int PATIENCE = 60;

    /** Then it is shaken out of that optimum, and searches again, at most this often. Only small rosters have the work left for it. */
    private static final int RESTARTS = 6;

    private static final int MOST_MOVED = 3;

    /** A repair looks at no more of a large crew than this. */
    private static final int MEMBERS_IN_A_REPAIR = 12;

    /** A stranger is the best value among this many, drawn at random. */
    private static final int TOURNAMENT = 4;

    private final Rota rota;

    private final SplittableRandom random;
    private final Effort effort;
    private final double leastGain;

    RotaSearch(Rota rota, SplittableRandom random, Effort effort) {
        this.rota = rota;
        this.random = random;
        this.effort = effort;
        this.leastGain = 1e-6 * rota.usualCost;
    }

    /** The shifts that keep their limits come first, since they may set workers free. */
    void descend(List<Integer> shifts) {
        shifts.stream()
                .sorted(Comparator.comparing(shift -> !rota.shifts[shift].keepsItsLimit()))
                .forEach(shift -> descend(shift, Integer.MAX_VALUE));
        rota.commit();
    }

    void ruinAndRepair(long work) {
        long stopAt = effort.spent() + work;
        improveUntil(stopAt);
        double best = rota.score();
        List<BitSet> kept = rota.snapshot();
        for (int restart = 0; restart < RESTARTS && effort.spent() < stopAt && !effort.exhausted(); restart++) {
            shake();
            improveUntil(stopAt);
            if (rota.score() < best) {
                best = rota.score();
                kept = rota.snapshot();
            }
        }
        rota.restore(kept);
    }

    /** Takes half of everyone off, and fills the shifts again in a random order. */
    private void shake() {
        for (int shift = 0; shift < rota.shifts.length; shift++) {
            for (int member : rota.shifts[shift].movable()) {
                if (random.nextBoolean()) {
                    rota.flip(shift, member);
                }
            }
        }
        Arrays.stream(Ranking.shuffled(rota.shifts.length, random))
                .forEach(shift -> descend(shift, MEMBERS_IN_A_REPAIR));
        rota.commit();
    }

    private void improveUntil(long stopAt) {
        double best = rota.score();
        for (int failures = 0;
                failures < PATIENCE * rota.shifts.length && effort.spent() < stopAt && !effort.exhausted();
                failures++) {
            perturb(pickShift());
            double score = rota.score();
            if (score > best) {
                rota.rollBack();
            } else {
                failures = score < best - leastGain ? 0 : failures;
                best = score;
                rota.commit();
            }
        }
    }

    /** A shift that misses its aim gets about twice the attention. */
    private int pickShift() {
        int shift = random.nextInt(rota.shifts.length);
        return rota.shifts[shift].meetsItsAim() ? random.nextInt(rota.shifts.length) : shift;
    }

    /** Either takes a few members off the shift, or forces a few strangers on, at the cost of their other shifts. */
    private void perturb(int shift) {
        Set<Integer> touched = new LinkedHashSet<>(List.of(shift));
        BitSet dismissed = new BitSet();
        boolean dismissing = random.nextBoolean();
        for (int moves = 1 + random.nextInt(MOST_MOVED); moves > 0; moves--) {
            int[] members = rota.shifts[shift].movable();
            if (dismissing && members.length > 0) {
                int out = members[random.nextInt(members.length)];
                rota.flip(shift, out);
                dismissed.set(out);
            } else {
                forceAStranger(shift, touched);
            }
        }
        GreedyRota repair = new GreedyRota(
                rota,
                random.nextInt(Gauge.TILTS.length),
                (other, booking) -> other == shift && dismissed.get(booking) ? Double.POSITIVE_INFINITY : 0,
                effort);
        for (int each : touched) {
            repair.fill(each);
            descend(each, MEMBERS_IN_A_REPAIR);
        }
        effort.spend(2_000);
    }

    private void forceAStranger(int shift, Set<Integer> touched) {
        Staffing staffing = rota.shifts[shift];
        double[] strengths = staffing.gauges[0].strengths(0);
        int in = strengths.length == 0
                ? -1
                : random.ints(1 + random.nextInt(2 * TOURNAMENT), 0, strengths.length)
                        .filter(booking -> !staffing.crew.get(booking) && staffing.affords(-1, booking))
                        .boxed()
                        .max(Comparator.comparingDouble(booking -> strengths[booking] / rota.price(shift, booking)))
                        .orElse(-1);
        if (in < 0) {
            return;
        }
        int worker = rota.workerOf(shift, in);
        int[] held = rota.heldBy(worker).stream()
                .filter(other -> !rota.problem.workers().get(worker).pinned().get(other))
                .toArray();
        for (int place : Ranking.shuffled(held.length, random)) {
            if (!rota.allows(shift, in)) {
                rota.flip(held[place], rota.bookingOf(held[place], worker));
                touched.add(held[place]);
            }
        }
        if (rota.allows(shift, in)) {
            rota.flip(shift, in);
        }
    }

    private void descend(int shift, int mostMembers) {
        Staffing staffing = rota.shifts[shift];
        for (boolean improved = true; improved; ) {
            improved = false;
            // Adding goes on when the effort has run out, since a shift must not be left empty for that.
            while (staffing.penalty() > 0 && replace(shift, -1)) {
                improved = true;
            }
            int[] members = staffing.movable();
            int[] order = Ranking.shuffled(members.length, random);
            for (int i = 0; i < Math.min(mostMembers, order.length) && !effort.exhausted(); i++) {
                improved |= replace(shift, members[order[i]]);
            }
        }
    }

    /** Drops the member, or swaps it for the best outsider, if that lowers the score. With -1 for the member, it only adds. */
    private boolean replace(int shift, int out) {
        Staffing staffing = rota.shifts[shift];
        Reading[] rest = out < 0 ? staffing.readings() : staffing.readingsWithout(out);
        double toBeat = staffing.penalty() + (out < 0 ? 0 : rota.price(shift, out)) - leastGain;
        double best = Math.min(toBeat, staffing.penalty(rest, out, -1));
        int in = -1;
        int priced = 0;
        for (int booking = 0; booking < staffing.bookings.size(); booking++) {
            double price = rota.price(shift, booking);
            if (price < best && !staffing.crew.get(booking)) {
                double score = price + staffing.penalty(rest, out, booking);
                priced++;
                if (score < best && staffing.affords(out, booking) && rota.allows(shift, booking)) {
                    best = score;
                    in = booking;
                }
            }
        }
        effort.spend(3L * staffing.bookings.size() + (long) priced * rest.length * (20 + staffing.gauges[0].kinds()));
        if (best < toBeat) {
            IntStream.of(out, in).filter(booking -> booking >= 0).forEach(booking -> rota.flip(shift, booking));
        }
        return best < toBeat;
    }
}

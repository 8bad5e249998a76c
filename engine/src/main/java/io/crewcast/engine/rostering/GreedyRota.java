package io.crewcast.engine.rostering;

import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.solve.Effort;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Adds to a shift the worker who brings most for its price, again and again.
 *
 * @param tilt which of {@link Gauge#TILTS} workers are compared on
 * @param surcharge by shift and booking, what the search adds to a price; infinite for one that it bars
 */
record GreedyRota(Rota rota, int tilt, Surcharge surcharge, Effort effort) {

    interface Surcharge {
        double on(int shift, int booking);
    }

    /** The shifts take turns, the emptiest first, so that each gets its share of the best workers. */
    void fillInTurns(List<Integer> shifts) {
        Queue<Integer> waiting = new PriorityQueue<>(Comparator.comparingDouble(shift -> rota.shifts[shift].filled()));
        waiting.addAll(shifts);
        while (!waiting.isEmpty()) {
            int shift = waiting.remove();
            if (addOne(shift)) {
                waiting.add(shift);
            }
        }
    }

    /** For when hours are too few for all: one shift at a time, and one that cannot be kept leaves its workers to the next. */
    void fillTheEasiestFirst(List<Integer> shifts) {
        for (int shift : shifts.stream()
                .sorted(Comparator.comparingDouble(each -> -rota.shifts[each].priorityForItsSize()))
                .toList()) {
            rota.commit();
            fill(shift);
            if (!rota.shifts[shift].keepsItsLimit()) {
                rota.rollBack();
            }
        }
    }

    void fill(int shift) {
        for (boolean grew = true; grew; ) {
            grew = addOne(shift);
        }
    }

    /** False once the shift meets its aim, or nobody is left. */
    private boolean addOne(int shift) {
        Staffing staffing = rota.shifts[shift];
        double[][] strengths = IntStream.range(0, staffing.gauges.length)
                .filter(gauge -> staffing.strain(gauge) > 1)
                .mapToObj(gauge -> staffing.gauges[gauge].strengths(tilt))
                .toArray(double[][]::new);
        int best = -1;
        double most = 0;
        for (int booking = 0; booking < staffing.bookings.size() && strengths.length > 0; booking++) {
            if (!staffing.crew.get(booking)) {
                double strength = 0;
                for (double[] gauge : strengths) {
                    strength += gauge[booking];
                }
                double worth = strength / (rota.price(shift, booking) + surcharge.on(shift, booking) + Crew.TOLERANCE);
                if (worth > most && staffing.affords(-1, booking) && rota.allows(shift, booking)) {
                    best = booking;
                    most = worth;
                }
            }
        }
        effort.spend(100 + 8L * strengths.length * staffing.bookings.size());
        if (best >= 0) {
            rota.flip(shift, best);
        }
        return best >= 0;
    }
}

package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Candidate;

/**
 * Remembers the candidates that failed in one place of a crew, to spare the risk checks of those that are no better.
 * If one was too costly, so is any that comes as often and is paid as much. If one was too weak, so is any that comes
 * no more often and delivers no more. The second rule goes by mean quality alone, so it is a heuristic.
 */
final class DominanceFilter {
    /** The failures kept of each kind. More would rule out more candidates, but every look-up reads them all. */
    private static final int CAPACITY = 64;

    private final double[] costlyAttendance = new double[CAPACITY];
    private final double[] costlyPay = new double[CAPACITY];
    private final double[] weakAttendance = new double[CAPACITY];
    private final double[] weakQuality = new double[CAPACITY];
    private int costlyCount;
    private int weakCount;

    void clear() {
        costlyCount = 0;
        weakCount = 0;
    }

    void addTooCostly(Candidate candidate) {
        costlyCount = Math.min(costlyCount, CAPACITY - 1);
        costlyAttendance[costlyCount] = candidate.attendance();
        costlyPay[costlyCount++] = candidate.payCents();
    }

    void addTooWeak(Candidate candidate) {
        weakCount = Math.min(weakCount, CAPACITY - 1);
        weakAttendance[weakCount] = candidate.attendance();
        weakQuality[weakCount++] = candidate.delivery().mean();
    }

    boolean rulesOut(Candidate candidate) {
        double attendance = candidate.attendance();
        for (int i = costlyCount - 1; i >= 0; i--) {
            if (attendance >= costlyAttendance[i] && candidate.payCents() >= costlyPay[i]) {
                return true;
            }
        }
        for (int i = weakCount - 1; i >= 0; i--) {
            if (attendance <= weakAttendance[i] && candidate.delivery().mean() <= weakQuality[i]) {
                return true;
            }
        }
        return false;
    }
}

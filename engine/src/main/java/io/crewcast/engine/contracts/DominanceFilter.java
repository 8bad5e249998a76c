package io.crewcast.engine.contracts;

/** Candidates that failed in one place of a crew. They spare the judge every candidate that can only do worse. */
final class DominanceFilter {
    private static final int KEPT = 64;

    private final double[] dearAttendance = new double[KEPT];
    private final double[] dearCents = new double[KEPT];
    private final double[] weakAttendance = new double[KEPT];
    private final double[] weakQuality = new double[KEPT];
    private int dear;
    private int weak;

    void clear() {
        dear = 0;
        weak = 0;
    }

    void tooDear(Candidate term) {
        dear = Math.min(dear, KEPT - 1);
        dearAttendance[dear] = term.attendance();
        dearCents[dear++] = term.cents();
    }

    void tooWeak(Candidate term) {
        weak = Math.min(weak, KEPT - 1);
        weakAttendance[weak] = term.attendance();
        weakQuality[weak++] = term.delivery().mean();
    }

    boolean ruleOut(Candidate term) {
        double attendance = term.attendance();
        for (int i = dear - 1; i >= 0; i--) {
            if (attendance >= dearAttendance[i] && term.cents() >= dearCents[i]) {
                return true;
            }
        }
        for (int i = weak - 1; i >= 0; i--) {
            if (attendance <= weakAttendance[i] && term.delivery().mean() <= weakQuality[i]) {
                return true;
            }
        }
        return false;
    }
}

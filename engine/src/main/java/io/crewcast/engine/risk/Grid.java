package io.crewcast.engine.risk;

import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;

/** Evenly spaced amounts, and the side to which others are rounded. Down is the safe side for quality. */
record Grid(double step, boolean roundsUp) {
    private static final double TOLERANCE = 1e-6;

    static Grid down(double step) {
        return new Grid(step, false);
    }

    double snap(double amount) {
        return step * cell(amount);
    }

    int cellsBelow(double amount) {
        return (int) Math.max(0, Math.ceil(amount / step - TOLERANCE));
    }

    /** The first {@code length} cells of the distribution of what a member delivers when present. */
    double[] delivery(Member member, int length) {
        if (member.deliversFixedQuality()) {
            return point(member.meanQuality(), length);
        }
        TruncatedNormalDistribution load = member.workload().distribution();
        int offset = roundsUp ? 1 : 0;
        double last = Math.floor(member.qualityAt(member.workload().min()) / step) + offset;
        double[] mass = new double[(int) Math.min(length, last + 1)];
        double below = 0;
        double first = Math.floor(member.qualityAt(member.workload().max()) / step) + offset;
        for (int cell = (int) Math.min(length, first); cell < mass.length; cell++) {
            double edge = (cell - offset + 1) * step;
            double through = load.survivalProbability((member.quality() - edge) / member.qualityLossPerLoad());
            mass[cell] = Math.max(0, through - below);
            below = through;
        }
        return mass;
    }

    double[] point(double amount, int length) {
        double cell = cell(amount);
        if (cell >= length) {
            return new double[1];
        }
        double[] mass = new double[(int) cell + 1];
        mass[(int) cell] = 1;
        return mass;
    }

    private double cell(double amount) {
        return roundsUp ? Math.ceil(amount / step - TOLERANCE) : Math.floor(amount / step + TOLERANCE);
    }
}

package io.crewcast.engine.risk;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.price.Workload;

/**
 * One member of a crew. When present it is paid, and delivers its quality less the loss at that round's workload.
 *
 * @param qualityLossPerLoad zero at the HARD level
 */
public record Member(double attendance, Money payment, double quality, double qualityLossPerLoad, Workload workload) {
    public Member {
        Require.probability("attendance", attendance);
        Require.notNegative("payment", payment);
        Require.notNegative("quality", quality);
        Require.notNegative("qualityLossPerLoad", qualityLossPerLoad);
        Require.present("workload", workload);
    }

    public boolean deliversFixedQuality() {
        return qualityLossPerLoad == 0 || !workload.varies();
    }

    public double qualityAt(double load) {
        return Math.max(0, quality - qualityLossPerLoad * load);
    }

    /** When present. */
    public double meanQuality() {
        return qualityLossPerLoad == 0 ? quality : qualityAt(workload.expected());
    }
}

package io.crewcast.engine.quorum;

import java.util.Arrays;
import java.util.List;

/** A reward, the chance that it buys, and what it costs in expectation. */
public record Setting(double reward, double chance, double cost) {
    /** No offer is made. */
    public static final Setting IDLE = new Setting(0, 0, 0);

    public static double[] chances(List<Setting> settings) {
        double[] chances = new double[settings.size()];
        Arrays.setAll(chances, i -> settings.get(i).chance);
        return chances;
    }

    public static double cost(List<Setting> settings) {
        double sum = 0;
        for (Setting setting : settings) {
            sum += setting.cost;
        }
        return sum;
    }
}

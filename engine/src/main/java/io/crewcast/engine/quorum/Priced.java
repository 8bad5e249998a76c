package io.crewcast.engine.quorum;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Levers set at one common price, and the lower bound on cost that this price proves by Lagrangian duality. */
public record Priced(List<Setting> settings, double bound) {
    /** The least cost at which the chances add up to {@code mean}; the highest settings if they cannot. */
    public static Priced withMean(List<? extends Lever> levers, double mean) {
        return meeting(levers, Lever::at, Setting::chance, mean, Crossing.FINE);
    }

    /** No settings whose chances add up to {@code mean} cost less. */
    public static double boundAtMean(List<? extends Lever> levers, double mean) {
        return meeting(levers, Lever::at, Setting::chance, mean, Crossing.COARSE).bound;
    }

    /** The least cost at which every event happens with this confidence; the highest settings if none does. */
    public static Priced withAll(List<? extends Lever> levers, double confidence) {
        // The hair of margin outweighs the rounding in a product of many chances.
        return meeting(
                levers,
                Lever::atLog,
                setting -> Math.log(setting.chance()),
                Math.log(confidence) * (1 - 1e-9),
                Crossing.FINE);
    }

    private static Priced meeting(
            List<? extends Lever> levers,
            Response response,
            ToDoubleFunction<Setting> gain,
            double wanted,
            double tolerance) {
        DoubleFunction<List<Setting>> settingsAt =
                price -> levers.stream().map(lever -> response.of(lever, price)).toList();
        ToDoubleFunction<List<Setting>> surplus =
                settings -> settings.stream().mapToDouble(gain).sum() - wanted;
        double price = Crossing.of(tried -> surplus.applyAsDouble(settingsAt.apply(tried)), guess(levers), tolerance);
        List<Setting> settings = settingsAt.apply(price);
        double bound = Setting.cost(settings) - price * Math.max(0, surplus.applyAsDouble(settings));
        return new Priced(settings, bound > 0 ? bound : 0);
    }

    /** A price of the right order of magnitude. */
    static double guess(List<? extends Lever> levers) {
        return levers.stream()
                .limit(10)
                .mapToDouble(lever -> 2 * lever.reaching(0.5).cost())
                .filter(cost -> cost > 0)
                .average()
                .orElse(1);
    }

    private interface Response {
        Setting of(Lever lever, double price);
    }
}

package io.crewcast.engine.acceptance;

/** The chance of a yes, and a 90% interval for that chance. */
public record Prediction(double probability, double low, double high) {
    private static final double Z = 1.645;

    /** Wilson's interval, for the number of answers that would leave this much doubt. */
    static Prediction of(double probability, double variance) {
        double spread = probability * (1 - probability);
        double doubt = Z * Z * Math.max(0, variance) / Math.max(1e-12, spread);
        double centre = (probability + doubt / 2) / (1 + doubt);
        double reach = Math.sqrt(doubt * spread + doubt * doubt / 4) / (1 + doubt);
        return new Prediction(
                probability,
                Math.max(0, Math.min(probability, centre - reach)),
                Math.min(1, Math.max(probability, centre + reach)));
    }
}

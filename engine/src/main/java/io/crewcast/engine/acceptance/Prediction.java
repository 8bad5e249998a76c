package io.crewcast.engine.acceptance;

/** The chance of a yes, and a 90% interval for that chance. */
public record Prediction(double probability, double low, double high) {
    private static final double Z = 1.645;

    /** The interval is symmetric in log-odds, which keeps it between 0 and 1. */
    static Prediction of(double probability, double variance) {
        double inside = Math.max(1e-6, Math.min(1 - 1e-6, probability));
        double widening = Math.exp(Math.min(8, Z * Math.sqrt(Math.max(0, variance)) / (inside * (1 - inside))));
        double odds = inside / (1 - inside);
        return new Prediction(
                probability,
                Math.min(probability, odds / (odds + widening)),
                Math.max(probability, odds / (odds + 1 / widening)));
    }
}

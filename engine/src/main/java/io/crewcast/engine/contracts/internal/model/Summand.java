package io.crewcast.engine.contracts.internal.model;

/**
 * One part of a random sum. With some chance it is included, and then adds an amount between {@code least} and {@code
 * most}. Otherwise it adds nothing.
 *
 * @param mean of the amount, given that it is included
 * @param variance of the amount, given that it is included
 * @param chances of being included: one for each scenario, and where overrun is judged, a last one for independent
 *     absences
 */
public record Summand(double mean, double variance, double least, double most, double[] chances) {
    public static Summand fixed(double amount, double[] chances) {
        return new Summand(amount, 0, amount, amount, chances);
    }
}

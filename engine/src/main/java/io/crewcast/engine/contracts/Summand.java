package io.crewcast.engine.contracts;

/**
 * One part of a random sum. It counts with some chance, and then lies between least and most.
 *
 * @param chances one for each scenario, and a last one for independent absences
 */
record Summand(double mean, double variance, double least, double most, double[] chances) {
    static Summand fixed(double amount, double[] chances) {
        return new Summand(amount, 0, amount, amount, chances);
    }
}

package io.crewcast.engine.rostering;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A {@link Gauge} for one crew: the distribution of the units that come, in each kind of round. */
final class Reading {
    private final Gauge gauge;

    /** By kind, then by units. Cells beyond {@code most} mean nothing. */
    private final double[][] mass;

    private int most;

    /** By a newcomer's units, then by kind: what its coming would save. Worked out when first asked. */
    private final double[] @Nullable [] savings = new double[Gauge.FINEST + 1][];

    private double risk = Double.NaN;

    private Reading(Gauge gauge, int most) {
        this.gauge = gauge;
        this.mass = new double[gauge.kinds()][most + 1];
    }

    static Reading of(Gauge gauge, BitSet crew) {
        Reading reading = new Reading(
                gauge, crew.stream().map(booking -> gauge.units[booking]).sum());
        for (double[] kind : reading.mass) {
            kind[0] = 1;
        }
        crew.stream().forEach(booking -> reading.convolve(reading, booking));
        return reading;
    }

    Reading with(int booking) {
        Reading larger = new Reading(gauge, most + gauge.units[booking]);
        larger.convolve(this, booking);
        return larger;
    }

    /** By deconvolution, from the end at which it is stable. Errors would pile up over several, so use the result only to look. */
    Reading without(int booking) {
        int units = gauge.units[booking];
        if (units == 0) {
            return this;
        }
        Reading smaller = new Reading(gauge, most - units);
        int top = most - units;
        smaller.most = top;
        for (int kind = 0; kind < mass.length; kind++) {
            double chance = gauge.chances[booking][kind];
            double[] from = mass[kind];
            double[] to = smaller.mass[kind];
            if (chance <= 0.5) {
                double scale = 1 / (1 - chance);
                for (int came = 0; came <= top; came++) {
                    to[came] = (from[came] - (came < units ? 0 : chance * to[came - units])) * scale;
                }
            } else {
                double scale = 1 / chance;
                for (int came = top; came >= 0; came--) {
                    to[came] =
                            (from[came + units] - (came + units > top ? 0 : (1 - chance) * to[came + units])) * scale;
                }
            }
        }
        return smaller;
    }

    double risk() {
        if (Double.isNaN(risk)) {
            risk = 0;
            for (int kind = 0; kind < mass.length; kind++) {
                risk += lossIf(kind, 0);
            }
        }
        return risk;
    }

    /** The risk with one more booking, which is linear in its chances. */
    double riskWith(int booking) {
        int units = gauge.units[booking];
        double[] saved = savings[units];
        if (saved == null) {
            saved = new double[mass.length];
            Arrays.setAll(saved, kind -> lossIf(kind, 0) - lossIf(kind, units));
            savings[units] = saved;
        }
        double[] chances = gauge.chances[booking];
        double left = risk();
        for (int kind = 0; kind < saved.length; kind++) {
            left -= chances[kind] * saved[kind];
        }
        return left;
    }

    /** The steps that one pass over it takes. */
    long size() {
        return (most + 10L) * mass.length;
    }

    private double lossIf(int kind, int moreUnits) {
        double[] loss = gauge.loss[kind];
        double[] own = mass[kind];
        double sum = 0;
        for (int came = Math.min(most, loss.length - 1 - moreUnits); came >= 0; came--) {
            sum += own[came] * loss[came + moreUnits];
        }
        return sum;
    }

    /** It runs from the top down, so the source may be this very reading. */
    private void convolve(Reading source, int booking) {
        int units = gauge.units[booking];
        int before = source.most;
        for (int kind = 0; kind < mass.length; kind++) {
            double chance = gauge.chances[booking][kind];
            double[] from = source.mass[kind];
            double[] to = mass[kind];
            for (int came = before + units; came >= 0; came--) {
                to[came] = (came > before ? 0 : from[came] * (1 - chance))
                        + (came < units ? 0 : from[came - units] * chance);
            }
        }
        most = before + units;
    }
}

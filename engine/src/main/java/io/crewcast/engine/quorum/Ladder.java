package io.crewcast.engine.quorum;

import io.crewcast.engine.core.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;

/** A lever with discrete rungs. It remembers where it last stood, since a search asks about nearby prices. */
public final class Ladder implements Lever {
    private static final int NEWTON_STEPS = 4;

    private final long top;
    private final LongFunction<Setting> rungs;
    private long rung;
    private Setting here = Setting.IDLE;
    private double priceBelow;
    private double priceAbove;

    private Ladder(long top, LongFunction<Setting> rungs) {
        this.top = top;
        this.rungs = rungs;
        moveTo(0);
    }

    /** No offer, or any whole number of cents in a range. The curve must be log-concave, as the usual ones are. */
    public static Ladder ofCents(Money least, Money most, DoubleUnaryOperator curve) {
        return new Ladder(most.cents() - least.cents() + 1, rung -> {
            if (rung == 0) {
                return Setting.IDLE;
            }
            double reward = (least.cents() + rung - 1) / 100.0;
            double chance = curve.applyAsDouble(reward);
            return new Setting(reward, chance, reward * chance);
        });
    }

    /** A curve of any shape, as settings in rising order of cost. Those that no price would choose are dropped. */
    public static Ladder through(List<Setting> settings) {
        List<Setting> hull = new ArrayList<>();
        for (Setting next : settings) {
            int size = hull.size();
            if (size == 0 || next.chance() > hull.get(size - 1).chance()) {
                for (;
                        size > 1 && price(hull.get(size - 2), hull.get(size - 1)) > price(hull.get(size - 1), next);
                        size--) {
                    hull.remove(size - 1);
                }
                hull.add(next);
            }
        }
        return new Ladder(hull.size() - 1, rung -> hull.get((int) rung));
    }

    @Override
    public Setting at(double price) {
        long low = 0;
        long high = top;
        for (int step = 0; ; step++) {
            if (price >= priceAbove && rung < high) {
                low = rung + 1;
            } else if (price < priceBelow && rung > low) {
                high = rung - 1;
            } else {
                return here;
            }
            double guess = rung + (price - priceBelow) / (priceAbove - priceBelow);
            boolean trusted = step < NEWTON_STEPS && guess >= low - 1 && guess <= high + 1;
            moveTo(trusted ? Math.max(low, Math.min(high, (long) guess)) : (low + high) >>> 1);
        }
    }

    @Override
    public Setting atLog(double price) {
        return first(rung -> {
            Setting lower = rungs.apply(rung);
            Setting upper = rungs.apply(rung + 1);
            return upper.cost() - lower.cost() > price * Math.log(upper.chance() / lower.chance());
        });
    }

    @Override
    public Setting reaching(double chance) {
        return first(rung -> rungs.apply(rung).chance() >= chance);
    }

    /** The lowest rung that is high enough, or else the top. */
    private Setting first(LongPredicate highEnough) {
        long low = 0;
        long high = top;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (highEnough.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return rungs.apply(low);
    }

    private void moveTo(long next) {
        rung = next;
        here = rungs.apply(next);
        priceBelow = next == 0 ? Double.NEGATIVE_INFINITY : price(rungs.apply(next - 1), here);
        priceAbove = next == top ? Double.POSITIVE_INFINITY : price(here, rungs.apply(next + 1));
    }

    /** What each unit of chance costs between two rungs. */
    private static double price(Setting lower, Setting upper) {
        double gain = upper.chance() - lower.chance();
        return gain > 0 ? (upper.cost() - lower.cost()) / gain : Double.MAX_VALUE;
    }
}

package io.crewcast.engine.market;

import io.crewcast.engine.core.Money;
import java.util.function.Predicate;

/** Searching over whole cents. */
public final class Rewards {
    private Rewards() {}

    /** The least reward in the range that is enough, given that more is never less so; else the top of the range. */
    public static Money least(Money from, Money to, Predicate<Money> enough) {
        long low = from.cents();
        long high = to.cents();
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (enough.test(new Money(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return new Money(high);
    }
}

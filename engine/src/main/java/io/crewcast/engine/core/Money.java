package io.crewcast.engine.core;

import java.math.BigDecimal;
import java.util.stream.Stream;

/** An amount in whole cents. */
public record Money(long cents) implements Comparable<Money> {
    public static final Money ZERO = new Money(0);

    /** Far above any real amount, and far enough below overflow that sums are safe. */
    private static final BigDecimal LARGEST = BigDecimal.TEN.pow(12);

    /** Keeps 0.1 + 0.2 from being rounded up to 0.31. */
    private static final double CENT_TOLERANCE = 1e-6;

    /** The exact amount; a fraction of a cent is refused, not rounded. */
    public static Money of(BigDecimal amount) {
        if (amount.abs().compareTo(LARGEST) > 0) {
            throw new InvalidInput("amount", "is " + amount + ", but an amount is at most " + LARGEST);
        }
        if (amount.stripTrailingZeros().scale() > 2) {
            throw new InvalidInput("amount", "is " + amount + ", but money is whole cents");
        }
        return new Money(amount.movePointRight(2).longValueExact());
    }

    public static Money of(String amount) {
        return of(new BigDecimal(amount));
    }

    public static Money roundedUp(double amount) {
        return new Money((long) Math.ceil(amount * 100 - CENT_TOLERANCE));
    }

    public static Money roundedDown(double amount) {
        return new Money((long) Math.floor(amount * 100 + CENT_TOLERANCE));
    }

    public static Money sum(Stream<Money> amounts) {
        return amounts.reduce(ZERO, Money::plus);
    }

    public Money plus(Money other) {
        return new Money(Math.addExact(cents, other.cents));
    }

    public Money minus(Money other) {
        return new Money(Math.subtractExact(cents, other.cents));
    }

    public Money times(long count) {
        return new Money(Math.multiplyExact(cents, count));
    }

    public Money max(Money other) {
        return exceeds(other) ? this : other;
    }

    /** The least multiple of the unit that is no less than this. */
    public Money upTo(Money unit) {
        return unit.times(-Math.floorDiv(-cents, unit.cents));
    }

    public boolean exceeds(Money other) {
        return cents > other.cents;
    }

    /** In currency units, for expectations and curves. Never add these up to pay someone. */
    public double amount() {
        return cents / 100.0;
    }

    public BigDecimal decimal() {
        return BigDecimal.valueOf(cents, 2);
    }

    @Override
    public int compareTo(Money other) {
        return Long.compare(cents, other.cents);
    }

    @Override
    public String toString() {
        return decimal().toPlainString();
    }
}

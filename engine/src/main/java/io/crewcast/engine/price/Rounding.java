package io.crewcast.engine.price;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;

/** How a price that has been worked out becomes one that can be paid: at least {@code floor}, and a multiple of {@code unit}. */
public record Rounding(Money floor, Money unit) {
    public static final Rounding TO_THE_CENT = new Rounding(Money.ZERO, new Money(1));

    public Rounding {
        Require.notNegative("floor", floor);
        Require.positive("unit", Require.present("unit", unit).amount());
    }

    public Money up(Money amount) {
        return amount.max(floor).upTo(unit);
    }
}

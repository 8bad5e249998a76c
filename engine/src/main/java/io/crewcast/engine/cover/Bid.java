package io.crewcast.engine.cover;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Pitch;

/** An offer under consideration. */
record Bid(Pitch pitch, Money reward, double chance) {
    double expectedShare() {
        return chance * pitch.shareOfGap();
    }

    double appeal() {
        return pitch.favour() * expectedShare() / reward.amount();
    }
}

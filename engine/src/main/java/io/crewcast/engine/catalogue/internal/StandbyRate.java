package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a site pays a spare worker whom it sends home. That is no work, so the floor does not apply. */
public record StandbyRate(double share, Coin coin) {

    /** Absent where everyone who came works. */
    public static @Nullable StandbyRate at(Site site) {
        Double share = site.standbyPay();
        return share == null ? null : new StandbyRate(share, Coin.at(site));
    }

    public Money of(Money price) {
        return Collections.min(List.of(price, coin.up(Money.roundedUp(share * price.amount()))));
    }
}

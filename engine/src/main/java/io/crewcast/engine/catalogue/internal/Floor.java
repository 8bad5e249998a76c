package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Rounding;
import java.time.Duration;

/** The least that a site pays for a round. Offers, plans and rounds all ask here, and problem files do not. */
public record Floor(Site site, Duration roundLength) {
    /** For a round of the site's usual length. */
    public static Floor at(Site site) {
        return new Floor(site, Duration.ofMinutes(site.roundMinutes()));
    }

    /** Whoever does the work. That is all that a contract needs, since its price already covers its worker's cost. */
    public Money forAnyone() {
        double hours = roundLength.toSeconds() / 3600.0;
        return Coin.at(site)
                .up(Money.roundedUp(site.minHourlyPay().amount() * hours).max(site.minReward()));
    }

    public Rounding forContracts() {
        return new Rounding(forAnyone(), Coin.at(site).value());
    }

    public Money forOffer(Worker worker, Capability terms) {
        return switch (site.offerFloor()) {
            case COST ->
                Coin.at(site)
                        .up(Money.roundedUp(terms.cost() + worker.minProfit()))
                        .max(forAnyone());
            case MIN_REWARD -> forAnyone();
        };
    }

    /** The contract as it is paid. It may have been signed under a lower floor, or for shorter rounds. */
    public Contract lift(Contract signed) {
        return signed.changed(signed.payment().max(forAnyone()), signed.tasks());
    }
}

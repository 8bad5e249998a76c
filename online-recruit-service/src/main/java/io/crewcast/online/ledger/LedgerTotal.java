package io.crewcast.online.ledger;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Money;
import org.jspecify.annotations.Nullable;

/**
 * What some lines of the ledger add up to, for one worker in one currency.
 *
 * @param worker absent for the site's own staff
 * @param rounds those that the worker worked. Standby, adjustments and cancelled rounds add only to the amount.
 * @param hours the length of those rounds
 */
public record LedgerTotal(
        @Nullable String worker, String currency, Money amount, long lines, long rounds, double hours) {

    /** Where it stands in a list, as {@link Ledger#totals} orders them. */
    String place() {
        return requireNonNullElse(worker, "") + "\t" + currency;
    }
}

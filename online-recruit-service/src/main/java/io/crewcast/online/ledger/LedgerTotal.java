package io.crewcast.online.ledger;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Money;
import org.jspecify.annotations.Nullable;

/**
 * What some lines of the ledger add up to, for one worker in one currency.
 *
 * @param worker the worker's id; null for the site's own staff
 * @param amount the sum of the lines, in that currency
 * @param lines how many lines there are
 * @param rounds how many rounds the worker worked. Standby, adjustments and cancelled rounds add only to the amount.
 * @param hours the length of the rounds that were worked, in hours
 */
public record LedgerTotal(
        @Nullable String worker, String currency, Money amount, long lines, long rounds, double hours) {

    /** Where it stands in a list, as {@link Ledger#totals} orders them. */
    String place() {
        return requireNonNullElse(worker, "") + "\t" + currency;
    }
}

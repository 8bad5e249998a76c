package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.week.HeldShift;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells a worker of a change to its contract, with the terms as they now stand.
 *
 * @param contract the contract's id
 * @param change what has happened to the contract
 * @param tasks the ids of the tasks that the contract is for
 * @param payment the pay for each round that is worked, or in a roster, for the dearest shift, in the contract's
 *     currency
 * @param from the first day of its term, as a date at the site; null where it has no term
 * @param until the last day of its term, as a date at the site; null where it has no term
 * @param shifts the weekly shifts of a rostered contract; empty otherwise
 */
public record ContractNotice(
        String site,
        String worker,
        String contract,
        ContractChange change,
        List<String> tasks,
        Money payment,
        String currency,
        @Nullable LocalDate from,
        @Nullable LocalDate until,
        List<HeldShift> shifts) {

    /** For a contract that holds every round. */
    public ContractNotice(
            String site,
            String worker,
            String contract,
            ContractChange change,
            List<String> tasks,
            Money payment,
            String currency,
            @Nullable LocalDate from,
            @Nullable LocalDate until) {
        this(site, worker, contract, change, tasks, payment, currency, from, until, List.of());
    }

    public enum ContractChange {
        SIGNED,
        /** It holds once the worker accepts. */
        OFFERED,
        ACCEPTED,
        DECLINED,
        /** It has lost some of its tasks, or the shifts that were offered with it. */
        NARROWED,
        /** The site's floor has moved its pay. */
        REPRICED,
        TERMINATED,
        LAPSED,
        /** A rostered contract has gained shifts. Those that are pending hold once the worker accepts. */
        EXTENDED
    }
}

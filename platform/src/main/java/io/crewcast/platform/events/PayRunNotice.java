package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A pay run is closed, or with {@code paidAt}, has been paid. Its route has the totals for each worker.
 *
 * @param id the pay run's id
 * @param site the site's id; null for every site
 * @param from the first day of work, as a date at each site
 * @param to the last day of work, as a date at each site. It is included.
 * @param amounts what is owed to workers, by currency
 * @param paidAt when the run was marked as paid, in UTC; null until then
 */
public record PayRunNotice(
        String id,
        @Nullable String site,
        LocalDate from,
        LocalDate to,
        Map<String, Money> amounts,
        @Nullable Instant paidAt) {}

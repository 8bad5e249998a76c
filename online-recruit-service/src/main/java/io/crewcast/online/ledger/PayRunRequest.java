package io.crewcast.online.ledger;

import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The days of work that a pay run is to close.
 *
 * @param site the site's id; null for every site
 * @param from the first day of work, as a date at each site
 * @param to the last day of work, as a date at each site. It is included.
 * @param carryDebts whether a worker whose total is negative is left out, so that the next run takes those lines
 * @param dryRun whether only to show the run, and close nothing
 */
@Schema(name = "PayPeriod")
public record PayRunRequest(
        @Nullable String site,
        LocalDate from,
        LocalDate to,
        @Nullable Boolean carryDebts,
        @Nullable Boolean dryRun) {}

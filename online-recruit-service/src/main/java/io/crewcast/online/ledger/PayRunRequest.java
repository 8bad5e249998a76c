package io.crewcast.online.ledger;

import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The days of work to close, as dates at each site. Both ends count.
 *
 * @param site absent for every site
 * @param carryDebts a worker whose total is negative is left out, and the next run takes those lines
 * @param dryRun nothing is closed
 */
@Schema(name = "PayPeriod")
public record PayRunRequest(
        @Nullable String site,
        LocalDate from,
        LocalDate to,
        @Nullable Boolean carryDebts,
        @Nullable Boolean dryRun) {}

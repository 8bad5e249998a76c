package io.crewcast.online.ledger;

import io.crewcast.engine.core.internal.Days;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which lines of the ledger a request is about. */
public class LedgerFilter {
    @QueryParam("site")
    @Nullable
    String site;

    @QueryParam("round")
    @Nullable
    String round;

    @QueryParam("worker")
    @Nullable
    String worker;

    /** The first day of work, as a date at the site. */
    @QueryParam("from")
    @Nullable
    LocalDate from;

    @QueryParam("to")
    @Nullable
    LocalDate to;

    @QueryParam("payRun")
    @Nullable
    String payRun;

    @QueryParam("afterId")
    long afterId;

    Map<String, Object> conditions() {
        Days.requireSpan(from, to);
        Map<String, Object> conditions = new TreeMap<>();
        conditions.compute("site =", (name, none) -> site);
        conditions.compute("round =", (name, none) -> round);
        conditions.compute("worker =", (name, none) -> worker);
        conditions.compute("work_day >=", (name, none) -> from);
        conditions.compute("work_day <=", (name, none) -> to);
        conditions.compute("pay_run =", (name, none) -> payRun);
        return conditions;
    }
}

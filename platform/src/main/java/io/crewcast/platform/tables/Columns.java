package io.crewcast.platform.tables;

import static io.crewcast.platform.tables.Column.Kind.DATE;
import static io.crewcast.platform.tables.Column.Kind.MONEY;
import static io.crewcast.platform.tables.Column.Kind.NUMBER;
import static io.crewcast.platform.tables.Column.Kind.TEXT;
import static io.crewcast.platform.tables.Column.Kind.TIME;
import static io.crewcast.platform.tables.Column.Kind.YES_NO;
import static io.crewcast.platform.tables.Column.optional;
import static io.crewcast.platform.tables.Column.required;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import java.util.List;

/** The columns of a campaign's tables. */
final class Columns {
    private static final Column SITE = required("site", TEXT, "site_id");
    private static final Column TASK = required("task", TEXT, "task_id");
    private static final Column WORKER = required("worker", TEXT, "worker_id");

    static final RecordTable<Site> SITES = new RecordTable<>(Site.class, SITE, Site::named, "shifts");
    static final RecordTable<Worker> WORKERS = new RecordTable<>(Worker.class, WORKER, Worker::named);

    static final List<Column> TASKS = List.of(
            TASK,
            SITE,
            required("quality_target", NUMBER),
            required("budget", MONEY),
            optional("max_shortfall_risk", NUMBER),
            optional("max_overrun_risk", NUMBER),
            optional("priority", NUMBER),
            optional("latitude", NUMBER, "lat"),
            optional("longitude", NUMBER, "lon", "lng"),
            optional("value", NUMBER),
            optional("difficulty", NUMBER),
            optional("effort", NUMBER),
            optional("deadline", NUMBER),
            optional("title", TEXT),
            optional("instructions", TEXT),
            optional("address", TEXT),
            optional("from", DATE),
            optional("until", DATE));

    static final List<Column> CAPABILITIES = List.of(
            WORKER, TASK, required("quality", NUMBER), required("cost", NUMBER), optional("site", TEXT, "site_id"));

    static final List<Column> HISTORY = List.of(
            required("round_start", TIME), SITE, WORKER, optional("workload", NUMBER), optional("present", YES_NO));

    static final List<Column> OFFERS = List.of(
            WORKER,
            required("reward", MONEY),
            required("accepted", YES_NO),
            optional("distance", NUMBER),
            optional("task", TEXT, "task_id"),
            optional("time", TIME),
            optional("group", TEXT),
            optional("site", TEXT, "site_id"));

    static final List<Column> SHIFTS = List.of(
            SITE,
            required("shift", TEXT, "shift_id", "name", "shift_name"),
            required("days", TEXT, "day", "weekdays"),
            required("start", TEXT, "starts", "start_time", "from"),
            required("end", TEXT, "ends", "end_time", "to", "until"),
            optional("pay_factor", NUMBER));

    static final List<Column> DEMAND = List.of(
            SITE,
            TASK,
            optional("shift", TEXT, "shift_id"),
            optional("day", TEXT, "days", "weekday", "date"),
            required("quality_target", NUMBER, "target", "need"),
            optional("budget", MONEY));

    static final List<Column> ACTUALS = List.of(
            required("round_start", TIME),
            optional("task", TEXT, "task_id"),
            required("paid", MONEY),
            required("covered", YES_NO),
            optional("site", TEXT, "site_id"));

    private Columns() {}
}

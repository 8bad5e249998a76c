package io.crewcast.offline.imports;

import io.crewcast.platform.tables.ReadOptions;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** Whether to keep the result, and what settles an ambiguous file. */
public class TableParameters {
    @QueryParam("dryRun")
    @DefaultValue("false")
    boolean dryRun;

    @QueryParam("date-order")
    @Nullable
    String dateOrder;

    @QueryParam("decimal-mark")
    @Nullable
    String decimalMark;

    @QueryParam("encoding")
    @Nullable
    String encoding;

    @QueryParam("sheet")
    @Nullable
    String sheet;

    public boolean dryRun() {
        return dryRun;
    }

    public ReadOptions options() {
        return ReadOptions.parse(this::option);
    }

    @Nullable
    String option(String name) {
        return switch (name) {
            case "date-order" -> dateOrder;
            case "decimal-mark" -> decimalMark;
            case "encoding" -> encoding;
            case "sheet" -> sheet;
            default -> null;
        };
    }
}

package io.crewcast.platform.tables.internal.cells;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A date and time as a cell gives them, with or without a zone. */
public record WrittenTime(LocalDateTime local, @Nullable ZoneId zone) {
    public OffsetDateTime in(String column, ZoneId siteZone) {
        ZoneId where = requireNonNullElse(zone, siteZone);
        List<ZoneOffset> offsets = where.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw new InvalidInput(column, "is " + local + ", which the clocks skip in " + where);
        }
        if (offsets.size() > 1) {
            throw new InvalidInput(
                    column,
                    "is %s, which happens twice in %s. Add its offset, %s or %s"
                            .formatted(local, where, offsets.get(0), offsets.get(1)));
        }
        return local.atOffset(offsets.get(0));
    }
}

package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import io.crewcast.platform.tables.ReadOptions.DateOrder;
import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.cells.WrittenTime;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The layouts of the tables that shape a week: a site's shifts, and a task's demand. */
@NotPromised
public final class WeekLayouts {
    /** A workbook keeps a time with no date as a moment of its first days. */
    private static final Pattern WORKBOOK_TIME = Pattern.compile("(?:1899-12-3.|1900-01-0.|1904-01-0.)[T ](.+)");

    /** A fraction of a day, as a spreadsheet shows a time that has lost its format. */
    private static final Pattern FRACTION = Pattern.compile("0[.,]\\d{3,}|0[.,](5|25|75)");

    public record ShiftRow(String site, Shift shift) {}

    /** A row for several weekdays has a need for each. */
    public record DemandRow(String site, String task, List<Need> needs) {}

    private WeekLayouts() {}

    /** The look-up takes a site and a shift. */
    public static Layout<ShiftRow> shifts(BiFunction<String, String, Optional<Shift>> stored) {
        return Layout.of(Table.SHIFTS.label(), Table.SHIFTS.columns(), row -> shift(row, stored))
                .keyedBy("site and shift", row -> List.of(row.site, Shift.nameKey(row.shift.id())));
    }

    /** The order settles a date such as 03/04/2026. */
    public static Layout<DemandRow> demand(@Nullable DateOrder order) {
        return Layout.of(Table.DEMAND.label(), Table.DEMAND.columns(), row -> demand(row, order))
                .keyedBy(
                        "site, task, shift and day",
                        row -> List.of(
                                row.site,
                                row.task,
                                Shift.nameKey(
                                        requireNonNullElse(row.needs.get(0).shift(), "")),
                                row.needs.stream().map(Need::day).toList().toString()));
    }

    private static ShiftRow shift(Values row, BiFunction<String, String, Optional<Shift>> stored) {
        String days = row.get("days", String.class);
        if (Weekday.in(days).isEmpty()) {
            throw Words.refusal("days", days, "must be weekdays such as MON;WED or Mon-Fri");
        }
        Shift fresh =
                new Shift(withoutItsDate(row.id("shift")), Weekday.in(days), time(row, "start"), time(row, "end"));
        Optional<Shift> before = stored.apply(row.id("site"), fresh.id());
        return new ShiftRow(
                row.id("site"),
                new Shift(
                        before.orElse(fresh).id(),
                        fresh.days(),
                        fresh.start(),
                        fresh.end(),
                        row.over(fresh, before).number("pay_factor", Shift::payFactor)));
    }

    private static DemandRow demand(Values row, @Nullable DateOrder order) {
        String shift = Optional.ofNullable(row.find("shift", String.class))
                .map(WeekLayouts::withoutItsDate)
                .orElse(null);
        Function<@Nullable String, Need> need =
                day -> new Need(shift, day, row.number("quality_target"), row.find("budget", Money.class));
        String day = row.find("day", String.class);
        return new DemandRow(
                row.id("site"),
                row.id("task"),
                day == null
                        ? List.of(need.apply(null))
                        : days(day, order).stream().map(need).toList());
    }

    private static List<String> days(String text, @Nullable DateOrder order) {
        List<Weekday> weekdays = Weekday.in(text);
        if (!weekdays.isEmpty()) {
            return weekdays.stream().map(Weekday::name).toList();
        }
        Map<DateOrder, WrittenTime> readings = Dates.read(text);
        if (readings.isEmpty()) {
            throw Words.refusal("day", text, "must be weekdays such as FRI or Mon-Thu, or a date such as 2026-12-31");
        }
        return List.of(Dates.settle("day", text, readings, order, () -> EnumSet.allOf(DateOrder.class))
                .orElseThrow(() -> Words.refusal(
                        "day",
                        text,
                        "could have the day or the month first. Write it like 2026-12-31, or set the option "
                                + ReadOptions.DATE_ORDER))
                .local()
                .toLocalDate()
                .toString());
    }

    private static String time(Values row, String column) {
        String text = withoutItsDate(row.get(column, String.class));
        return FRACTION.matcher(text).matches()
                ? Dates.fromSerial(Double.parseDouble(text.replace(',', '.')) + 1.0 / 86_400)
                        .toLocalTime()
                        .truncatedTo(ChronoUnit.MINUTES)
                        .toString()
                : text;
    }

    private static String withoutItsDate(String text) {
        Matcher time = WORKBOOK_TIME.matcher(text);
        return time.matches() ? time.group(1) : text;
    }
}

package io.crewcast.platform.tables.internal.exports;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.ReadOptions.DateOrder;
import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Memo;
import io.crewcast.platform.tables.internal.cells.Unsettled;
import io.crewcast.platform.tables.internal.cells.WrittenTime;
import io.crewcast.platform.tables.internal.layouts.Conventions;
import io.crewcast.platform.tables.internal.layouts.Fields;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Puts each written time of one export into its round. */
final class ExportClock {
    private static final int MOST_EXACT_TIMES = 12;

    private final ReadOptions options;
    private final RoundTimes rounds;
    private final Consumer<Predicate<String>> allTimes;
    private final Memo<WrittenTime> days = new Memo<>();
    private final Memo<ExportTimes.Parts> parts = new Memo<>();
    private final Memo<Optional<ZoneId>> zones = new Memo<>();
    private final Set<DateOrder> fitting = EnumSet.of(DateOrder.DMY, DateOrder.MDY);
    private final Set<LocalTime> clocks = new TreeSet<>();
    private final Arrivals arrivals = new Arrivals();
    private boolean surveyed;

    /** The file is searched for its order of dates only once one has two meanings, and until the test says enough. */
    ExportClock(ReadOptions options, Consumer<Predicate<String>> allTimes) {
        this.options = options;
        this.rounds = new RoundTimes(options.export().roundStarts());
        this.allTimes = allTimes;
    }

    /** Rounds are on the site's clock, or else on the file's. With neither, a time keeps the date that it is written with. */
    OffsetDateTime roundOf(String worker, String text, Optional<ZoneId> ofSite) {
        ZoneId ofFile = options.export().timeZone() == null
                ? ofSite.orElse(null)
                : options.export().timeZone();
        ZoneId ofRounds = ofSite.orElse(ofFile);
        ExportTimes.Parts written = parts.get(text, ExportTimes::split);
        WrittenTime day = days.get(written.day(), this::day);
        LocalDateTime start;
        if (written.clock() == null
                && day.zone() == null
                && day.local().toLocalTime().equals(LocalTime.MIDNIGHT)) {
            start = rounds.of(day.local().toLocalDate());
        } else {
            LocalDateTime moment =
                    written.clock() == null ? day.local() : day.local().with(written.clock());
            ZoneId own = written.zone().isEmpty()
                    ? day.zone()
                    : zones.get(
                                    written.zone() + " " + ofFile,
                                    key -> Optional.ofNullable(ExportTimes.zone(written.zone(), ofFile)))
                            .orElse(null);
            ZoneId zone = own == null ? ofFile : own;
            if (zone != null && ofRounds != null && !zone.equals(ofRounds)) {
                moment = moment.atZone(zone).withZoneSameInstant(ofRounds).toLocalDateTime();
            }
            if (clocks.size() <= MOST_EXACT_TIMES) {
                clocks.add(moment.toLocalTime());
            }
            arrivals.note(worker, moment);
            start = rounds.of(moment);
        }
        return start.atZone(requireNonNullElse(ofRounds, ZoneOffset.UTC)).toOffsetDateTime();
    }

    /** The order that the file has shown, which a later and shorter one may not. */
    Optional<DateOrder> order() {
        return Optional.ofNullable(options.dateOrder())
                .or(() -> fitting.size() == 1 ? fitting.stream().findFirst() : Optional.empty());
    }

    /** A few exact times, or a few around which people arrive, which are likely to be those of rounds that one round a day would merge. */
    Optional<String> mergedRounds() {
        boolean few = clocks.size() <= MOST_EXACT_TIMES && clocks.stream().allMatch(time -> time.getMinute() % 15 == 0);
        Collection<LocalTime> starts = few ? clocks : arrivals.shiftStarts();
        return !rounds.starts().isEmpty() || starts.size() < 2
                ? Optional.empty()
                : Optional.of(
                        "Each day is one round, which anyone who came at any time attended. If these are separate rounds, set --round-times "
                                + starts.stream().map(LocalTime::toString).collect(Collectors.joining(","))
                                + ". For a shift that runs past midnight, give only its start.");
    }

    private WrittenTime day(String text) {
        Map<DateOrder, WrittenTime> readings = ExportTimes.days(text);
        Conventions.narrow(fitting, readings.keySet());
        if (surveyed && fitting.isEmpty()) {
            throw new Unsettled("some of its dates have the day first and some the month, as '" + text
                    + "' shows. Write them in one way, or set --date-order to leave out the odd ones");
        }
        return Dates.settle(Fields.TIME, text, readings, options.dateOrder(), this::survey)
                .orElseThrow(() -> new Unsettled("it does not show whether the day or the month comes first in '" + text
                        + "'. Set --date-order to DMY or MDY"));
    }

    private Set<DateOrder> survey() {
        if (!surveyed) {
            surveyed = true;
            Memo<Set<DateOrder>> orders = new Memo<>();
            allTimes.accept(time -> {
                Conventions.narrow(
                        fitting,
                        orders.get(
                                ExportTimes.split(time).day(),
                                day -> ExportTimes.days(day).keySet()));
                return fitting.size() < 2;
            });
        }
        return fitting;
    }
}

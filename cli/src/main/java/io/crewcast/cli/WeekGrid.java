package io.crewcast.cli;

import io.crewcast.engine.backtest.internal.Rostered;
import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.week.Weekday;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints a roster as a week, and draws each weekly shift's risk. */
final class WeekGrid {
    /** A risk at its limit is this many marks long, and no bar is more than thrice that. */
    private static final int MARKS_AT_THE_LIMIT = 10;

    /** Longer lists are for --json. */
    private static final int MOST_NAMES = 30;

    private static final int MOST_REASONS = 12;

    private WeekGrid() {}

    static void of(RosterOutlook roster, UnaryOperator<String> named, PrintWriter out) {
        Map<String, Map<Weekday, RosterOutlook.ShiftOutlook>> rows = new LinkedHashMap<>();
        roster.shifts().stream()
                .sorted(Comparator.comparing(RosterOutlook.ShiftOutlook::start))
                .forEach(shift -> rows.computeIfAbsent(shift.shift(), name -> new EnumMap<>(Weekday.class))
                        .put(shift.day(), shift));
        List<Weekday> days = roster.shifts().stream()
                .map(RosterOutlook.ShiftOutlook::day)
                .distinct()
                .sorted()
                .toList();
        List<List<String>> lines = new ArrayList<>(List.of(line("", days, Weekday::name)));
        rows.forEach((name, shifts) -> {
            BiFunction<String, Function<RosterOutlook.ShiftOutlook, String>, List<String>> across =
                    (label, cell) -> line(
                            label,
                            days,
                            day -> Optional.ofNullable(shifts.get(day))
                                    .map(cell)
                                    .orElse(""));
            int most = shifts.values().stream()
                    .mapToInt(shift -> shift.workers().size())
                    .max()
                    .orElse(0);
            IntStream.range(0, most > MOST_NAMES ? 0 : most)
                    .forEach(place -> lines.add(across.apply(
                            place == 0 ? name : "",
                            shift -> place < shift.workers().size()
                                    ? named.apply(shift.workers().get(place))
                                    : "")));
            lines.add(across.apply(
                    most == 0 || most > MOST_NAMES ? name : "",
                    shift -> shift.workers().size() + " for " + needOf(shift)));
            lines.add(across.apply("", shift -> Percent.of(worst(shift).shortfallRisk())));
        });
        print(lines, out);
        out.println();
        out.println("  Risk of falling short, with | at the limit:");
        print(
                roster.shifts().stream()
                        .map(shift -> {
                            RosterOutlook.TaskInShift task = worst(shift);
                            return List.of(
                                    shift.weekly().toString(),
                                    bar(task.shortfallRisk(), task.maxShortfallRisk()),
                                    Percent.of(task.shortfallRisk()),
                                    shift.tasks().size() > 1 ? task.task() : "");
                        })
                        .toList(),
                out);
        describePassedOver(roster.passedOver(), named, out);
    }

    static void ofBacktest(List<Rostered.ShiftRecord> shifts, PrintWriter out) {
        if (!shifts.isEmpty()) {
            out.println();
            print(
                    Stream.concat(
                                    Stream.of(List.of("By contracts alone", "Promised", "Fell short")),
                                    shifts.stream()
                                            .sorted(Comparator.comparing(Rostered.ShiftRecord::site))
                                            .map(shift -> List.of(
                                                    shift.site() + " " + shift.day() + " " + shift.shift(),
                                                    Percent.of(shift.promisedShortfallRisk()),
                                                    shift.shortfalls() + " of " + shift.taskRounds())))
                            .toList(),
                    out);
        }
    }

    private static void describePassedOver(
            List<RosterOutlook.PassedOver> workers, UnaryOperator<String> named, PrintWriter out) {
        if (!workers.isEmpty()) {
            out.printf("%n  Given few shifts or none:%n");
            print(
                    workers.stream()
                            .limit(MOST_REASONS)
                            .map(worker -> List.of(
                                    named.apply(worker.worker()), Integer.toString(worker.shifts()), worker.reason()))
                            .toList(),
                    out);
        }
        if (workers.size() > MOST_REASONS) {
            out.println("  and " + (workers.size() - MOST_REASONS) + " more, whom --json lists.");
        }
    }

    /** The task that is furthest toward its limit. */
    private static RosterOutlook.TaskInShift worst(RosterOutlook.ShiftOutlook shift) {
        return Collections.max(
                shift.tasks(),
                Comparator.comparingDouble(task -> task.shortfallRisk() / Math.max(1e-9, task.maxShortfallRisk())));
    }

    private static String needOf(RosterOutlook.ShiftOutlook shift) {
        double need = shift.tasks().stream()
                .mapToDouble(RosterOutlook.TaskInShift::qualityTarget)
                .sum();
        return BigDecimal.valueOf(Math.round(10 * need), 1).stripTrailingZeros().toPlainString();
    }

    private static String bar(double risk, double limit) {
        int marks =
                (int) Math.min(3 * MARKS_AT_THE_LIMIT, Math.ceil(MARKS_AT_THE_LIMIT * risk / Math.max(1e-9, limit)));
        int within = Math.min(MARKS_AT_THE_LIMIT, marks);
        return "#".repeat(within) + " ".repeat(MARKS_AT_THE_LIMIT - within) + "|" + "#".repeat(marks - within);
    }

    private static List<String> line(String label, List<Weekday> days, Function<Weekday, String> cell) {
        return Stream.concat(Stream.of(label), days.stream().map(cell)).toList();
    }

    /** In columns as wide as their cells. */
    private static void print(List<List<String>> lines, PrintWriter out) {
        int[] widths = new int[lines.isEmpty() ? 0 : lines.get(0).size()];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0));
        for (List<String> line : lines) {
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(column -> "  " + line.get(column)
                            + " ".repeat(widths[column] - line.get(column).length()))
                    .collect(Collectors.joining())
                    .stripTrailing());
        }
    }
}

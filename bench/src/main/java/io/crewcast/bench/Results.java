package io.crewcast.bench;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints Markdown tables a row at a time, and counts the targets that are met and missed. */
public final class Results {
    private final PrintWriter out;
    private int met;
    private int missed;

    Results(PrintWriter out) {
        this.out = out;
    }

    public static Results unprinted() {
        return new Results(new PrintWriter(Writer.nullWriter()));
    }

    public void table(String title, String... headers) {
        out.printf("%n### %s%n%n", title);
        row((Object[]) headers);
        row(Collections.nCopies(headers.length, "---").toArray());
    }

    /** A null is a dash, a Double has three decimals, and a Duration is in milliseconds or seconds. */
    public void row(@Nullable Object... cells) {
        out.println(Arrays.stream(cells).map(Results::show).collect(Collectors.joining(" | ", "| ", " |")));
    }

    public void note(String text) {
        out.printf("%n%s%n", text);
    }

    /** Counts a target, and returns the cell that states it with its outcome. */
    public String target(String what, boolean isMet) {
        met += isMet ? 1 : 0;
        missed += isMet ? 0 : 1;
        return what + (isMet ? ": met" : ": **missed**");
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }

    public static String show(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return String.format(Locale.ROOT, "%.3f", number);
        }
        if (cell instanceof Duration time) {
            double millis = time.toNanos() / 1e6;
            return millis < 1000
                    ? String.format(Locale.ROOT, millis < 10 ? "%.1f ms" : "%.0f ms", millis)
                    : String.format(Locale.ROOT, "%.2f s", millis / 1000);
        }
        return cell == null ? "–" : cell.toString().replace("|", "\\|");
    }

    void summarise() {
        note("Targets met: " + met + ". Missed: " + missed + ".");
    }
}

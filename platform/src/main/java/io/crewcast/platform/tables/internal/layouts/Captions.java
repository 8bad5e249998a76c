package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNull;

import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What stands outside a table and holds for its rows: the sheet's name, and a title. An option names them as it does
 * columns, so each has a place, below zero. One of these follows a reading down the rows, since each table may have its own title.
 */
final class Captions {
    static final int SHEET = -1;
    static final int TITLE = -2;

    private static final Map<Integer, String> NAMES = Map.of(SHEET, "(sheet)", TITLE, "(title)");
    private static final Pattern LABELLED = Pattern.compile("([^:：]{1,40})[:：]\\s*(.*)", Pattern.DOTALL);
    private static final Pattern OF_A_PERIOD = Pattern.compile("(\\p{L}+)[. /-]+(19|20)\\d\\d");

    private final String sheet;
    private String title = "";
    private String sinceTheLastHeader = "";
    private boolean labelled;

    Captions(Sample sample) {
        sheet = sample.sheet();
    }

    /** As they are for the rows just below a header. */
    static Captions at(Sample sample, int headerRow) {
        Captions captions = new Captions(sample);
        sample.top().stream().filter(line -> line.number() < headerRow).forEach(captions::note);
        captions.startTable();
        return captions;
    }

    static boolean areAmong(List<Integer> places) {
        return places.stream().anyMatch(NAMES::containsKey);
    }

    static String nameOf(int place) {
        return requireNonNull(NAMES.get(place));
    }

    static Optional<Integer> placeOf(String name) {
        return NAMES.keySet().stream()
                .filter(place -> nameOf(place).equalsIgnoreCase(name))
                .findFirst();
    }

    /** The name in a line such as "Employee: Ann", in one cell or two. */
    static Optional<String> workerIn(Grid.Line line) {
        List<String> cells = line.filled();
        for (int i = 0; i < cells.size(); i++) {
            Matcher parts = LABELLED.matcher(cells.get(i));
            boolean colon = parts.matches();
            if ((colon || (i == 0 && cells.size() == 2))
                    && WorkerColumns.isLabel(colon ? parts.group(1) : cells.get(i))) {
                return colon && !parts.group(2).isEmpty()
                        ? Optional.of(parts.group(2))
                        : cells.stream().skip(i + 1L).findFirst().filter(next -> !next.endsWith(":"));
            }
        }
        return Optional.empty();
    }

    /** Takes a line that is no record, and says whether it is a title. A name with a label counts at once, and outranks any other title. */
    boolean note(Grid.Line line) {
        Optional<String> named = workerIn(line);
        if (named.isPresent()) {
            title = named.get();
            labelled = true;
            return true;
        }
        List<String> cells = line.filled();
        List<String> texts = cells.size() == 1
                ? cells
                : cells.stream().filter(text -> !Marks.isNumber(text)).toList();
        boolean isTitle = texts.size() == 1 && !ExportTimes.isDate(texts.get(0));
        if (isTitle && mayBeAName(texts.get(0))) {
            sinceTheLastHeader = texts.get(0);
        }
        return isTitle && cells.size() == 1;
    }

    void startTable() {
        if (!labelled && !sinceTheLastHeader.isEmpty()) {
            title = sinceTheLastHeader;
        }
    }

    /** What stands above a record is not the title of the next table. */
    void passRecord() {
        sinceTheLastHeader = "";
    }

    String cell(Grid.Line line, int place) {
        return place == SHEET ? sheet : place == TITLE ? title : ExportSheet.cell(line, place);
    }

    /** Several columns are joined by a space. */
    String text(Grid.Line line, List<Integer> places) {
        return places.size() == 1
                ? cell(line, places.get(0))
                : places.stream()
                        .map(place -> cell(line, place))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(" "));
    }

    private static boolean mayBeAName(String text) {
        Matcher period = OF_A_PERIOD.matcher(text);
        return !Term.TOTAL.isIn(text)
                && !Term.REMARK.is(text.replaceAll("\\d", ""))
                && !(period.matches() && Dates.month(period.group(1)).isPresent());
    }
}

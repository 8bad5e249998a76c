package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNull;

import io.crewcast.platform.tables.TableReport.MarkTaken;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Memo;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The marks of an export, counted as they come, and judged once all are known. */
public final class Marks {
    private static final int MOST = 100;
    private static final String BLANK = "(blank)";
    private static final String HOURS = "(a number)";
    private static final String A_TIME = "(a time)";
    private static final String OTHERS = "(other marks)";
    private static final Pattern NUMBER = Pattern.compile("\\d+([.,]\\d+)?%?");

    /** These mean presence only where next to nothing else does. Beside P, an X may well be a day off. */
    private static final Set<String> TICKS = Set.of("x", "1", "1.0", "t", HOURS);

    private final List<String> asked;
    private final boolean inverted;
    private final Memo<Integer> known = new Memo<>();
    private final Map<String, Integer> ids = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final int[] counts;

    public Marks(List<String> asked, String header) {
        this.inverted = Term.ABSENCE.is(header);
        this.asked = asked.stream().map(Marks::lower).toList();
        this.counts = new int[MOST + asked.size() + 1];
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** Hours, as a number or as a time. */
    static boolean isAmount(String text) {
        return isNumber(text) || ExportTimes.clock(text).isPresent();
    }

    /** No hours, as a number or as a time. */
    static boolean isZero(String text) {
        return text.matches("[0.,]+") || (ExportTimes.clock(text).isPresent() && !ExportTimes.isPunch(text));
    }

    /** Whether it is a usual mark of presence or absence. */
    static boolean isKnown(String text) {
        return byWord(lower(text)).isPresent() || Term.YES_INITIAL.is(text);
    }

    /** Whether a column that holds this must be one of marks, whatever its header. */
    static boolean isPlainlyAMark(String text) {
        return Term.PRESENT.is(text) || Term.ABSENT.is(text);
    }

    /** Whether these are all usual marks, of which one says who came with a word or a tick. Yes and no may answer anything. */
    static boolean sayWhoCame(Collection<String> texts) {
        return texts.stream().allMatch(text -> !text.isEmpty() && isKnown(text))
                && texts.stream()
                        .anyMatch(text -> Term.CAME.is(text)
                                || (Term.YES.is(text) && text.matches("\\P{L}+") && !isNumber(text)));
    }

    static boolean saysAway(String text) {
        return byWord(lower(text)).equals(Optional.of(false));
    }

    static boolean maySayAway(String text) {
        // Among single letters, an F is more often a sex than a no.
        return text.equalsIgnoreCase("n")
                || Term.REFUSED.isIn(text)
                || (text.matches("(?s)\\p{IsHan}.*|\\p{L}{3,}.*") && isAway(text))
                || (text.matches("\\p{L}{2,}") && Term.NO.is(text));
    }

    /** Counts the mark, and gives its place among {@link #judge}'s. */
    public int count(String text) {
        int id = known.get(text, written -> {
            String name = nameOf(written);
            return ids.computeIfAbsent(lower(name), fresh -> {
                names.add(name);
                return names.size() - 1;
            });
        });
        counts[id]++;
        return id;
    }

    /** A mark that means nothing to us is not presence, which errs toward a larger crew. */
    public List<MarkTaken> judge(Map<String, String> key, Consumer<String> warnings) {
        Map<Boolean, Integer> weights = new HashMap<>(Map.of(true, 0, false, 0));
        ids.forEach((mark, id) -> weights.merge(
                TICKS.contains(mark),
                !mark.equals(A_TIME) && guess(mark, key).orElse(false) ? counts[id] : 0,
                Integer::sum));
        boolean ticksCount = requireNonNull(weights.get(true)) > 10L * requireNonNull(weights.get(false));
        List<MarkTaken> taken = new ArrayList<>();
        List<String> doubted = new ArrayList<>();
        for (String name : names) {
            String mark = lower(name);
            Optional<Boolean> meant = inverted
                    ? underAbsent(mark, key)
                    : guess(mark, key).filter(any -> ticksCount || !TICKS.contains(mark));
            boolean present = asked.isEmpty() ? meant.orElse(false) : asked.contains(mark);
            // A list that was made for an earlier file may lack a mark that this one brings.
            if (!present && meant.orElse(true)) {
                doubted.add(name);
            }
            taken.add(new MarkTaken(name, key.get(mark), counts[taken.size()], present));
        }
        if (!doubted.isEmpty() && taken.stream().anyMatch(MarkTaken::present)) {
            warnings.accept((asked.isEmpty()
                            ? "These marks are not known, and were not taken for presence: "
                            : "These marks may mean presence, but are not among those given, and were not taken for it: ")
                    + String.join(", ", doubted) + ". If any is, list all that are with --present.");
        }
        if (asked.isEmpty() && showsOnlyExceptions(taken)) {
            warnings.accept(
                    "Most rows have no mark, and were not taken for presence. If only the exceptions are marked, list "
                            + BLANK + " with --present.");
        }
        return taken;
    }

    /** Where absence has a mark of its own, a blank may mean that all was as usual. */
    private static boolean showsOnlyExceptions(List<MarkTaken> taken) {
        int all = taken.stream().mapToInt(MarkTaken::count).sum();
        return taken.stream().anyMatch(mark -> mark.mark().equals(BLANK) && !mark.present() && 2L * mark.count() > all)
                && taken.stream().anyMatch(mark -> Term.ABSENT.is(mark.mark()));
    }

    private Optional<Boolean> underAbsent(String mark, Map<String, String> key) {
        return mark.equals(BLANK)
                ? Optional.of(true)
                : answer(mark)
                        .filter(any -> !isPlainlyAMark(mark))
                        .map(yes -> !yes)
                        .or(() -> guess(mark, key).filter(any -> !mark.equals(HOURS)));
    }

    /** S is "sí" beside N, but may be "sick" beside anything else. */
    private Optional<Boolean> answer(String mark) {
        boolean initial = Term.YES_INITIAL.is(mark)
                && ids.containsKey("n")
                && Set.of(mark, "n", BLANK).containsAll(ids.keySet());
        return initial ? Optional.of(true) : Words.answer(mark);
    }

    /** By mark in lower case: a short cell beside a longer one, as on a sheet that explains the marks. */
    public static Map<String, String> key(List<Sample> samples) {
        Map<String, String> key = new HashMap<>();
        samples.stream()
                .flatMap(sample -> sample.top().stream())
                .map(Grid.Line::filled)
                .filter(cells -> cells.size() == 2)
                .map(cells -> cells.stream()
                        .sorted(Comparator.comparingInt(String::length))
                        .toList())
                .forEach(pair -> key.putIfAbsent(lower(pair.get(0)), Words.shorten(pair.get(1))));
        return key;
    }

    public boolean areExplainedOn(Sample sheet) {
        return !Collections.disjoint(key(List.of(sheet)).keySet(), ids.keySet());
    }

    private String nameOf(String text) {
        if (text.isEmpty()) {
            return BLANK;
        } else if (asked.contains(lower(text))) {
            return text;
        } else if (isNumber(text) && Words.answer(text).isEmpty() && !text.matches("[0.,]+")) {
            return kept(HOURS);
        } else if (ExportTimes.isPunch(text)) {
            return kept(A_TIME);
        } else if (ExportTimes.clock(text).isPresent()) {
            return kept("00:00");
        }
        return kept(Words.shorten(text));
    }

    private String kept(String name) {
        return names.size() < MOST || ids.containsKey(lower(name)) ? name : OTHERS;
    }

    private Optional<Boolean> guess(String mark, Map<String, String> key) {
        String meaning = key.get(mark);
        // Where the key says something else, a letter such as T is not taken at its face value.
        return meaning == null
                ? byWord(mark).or(() -> mark.contains("?") ? Optional.empty() : answer(mark))
                : byWord(lower(meaning)).or(() -> mark.equals("p") ? byWord(mark) : Optional.empty());
    }

    private static Optional<Boolean> byWord(String word) {
        if (word.contains("?")) {
            return Optional.empty();
        }
        if (Term.PRESENT.is(word) || Term.CAME.is(word) || word.equals(HOURS) || word.equals(A_TIME)) {
            return Optional.of(true);
        }
        return word.equals(BLANK) || isZero(word) || isAway(word) ? Optional.of(false) : Words.answer(word);
    }

    private static boolean isAway(String word) {
        return Term.ABSENT.is(word) || Term.AWAY.is(word) || (Term.LEAVE.isIn(word) && !Term.HALF.isIn(word));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}

package io.crewcast.platform.tables.internal.cells;

import io.crewcast.engine.core.InvalidInput;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Names and answers, in whatever case and spacing they were typed. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[,;|\\n]");
    private static final Set<String> NO_TEXT = Set.of("n/a", "#n/a", "null", "\\n", "-", "–", "—", "--:--");

    private Words() {}

    public static boolean saysNothing(String text) {
        return text.length() <= 5 && NO_TEXT.contains(text.toLowerCase(Locale.ROOT));
    }

    public static Optional<Boolean> answer(String text) {
        boolean yes = Term.YES.is(text);
        return yes || Term.NO.is(text) ? Optional.of(yes) : Optional.empty();
    }

    /** The same for {@code Quality Target}, {@code quality_target} and {@code qualityTarget}. */
    public static String fold(String name) {
        return NOT_ALPHANUMERIC
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The constant of an enum. */
    public static <E> E choice(String field, String text, Class<E> type) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> fold(((Enum<?>) choice).name()).equals(fold(text)))
                .findFirst()
                .orElseThrow(() -> refusal(field, text, "must be one of " + choices));
    }

    /** Several names in one cell. */
    public static List<String> list(String text) {
        return LIST_SEPARATOR
                .splitAsStream(text)
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    public static boolean yesOrNo(String field, String text) {
        return answer(text).orElseThrow(() -> refusal(field, text, "must be yes or no"));
    }

    public static ZoneId zone(String field, String text) {
        String name = text.replace(' ', '_');
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .orElse(text));
        } catch (DateTimeException e) {
            throw refusal(field, text, "must be a time zone such as Europe/Paris or +02:00");
        }
    }

    public static InvalidInput refusal(String field, String text, String reason) {
        return new InvalidInput(field, "is '" + shorten(text) + "', but " + reason);
    }

    public static String shorten(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
    }
}

package io.crewcast.platform.tables.internal.cells;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.platform.tables.ReadOptions.DecimalMark;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Currency;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: 1,234.50, 1.234,50, 1 234,5, $12, 12 EUR, 10% and (5). */
public final class Numbers {
    private static final int LONGEST = 64;
    private static final Pattern PLAIN = Pattern.compile("0\\.\\d+|\\d+(\\.\\d{1,2})?");
    private static final Pattern DRESSED = Pattern.compile(
            "([-+]?) ?([^-+\\d.,]*?) ?([-+]?)([\\d.,][\\d.,' ]*?)([eE][-+]?\\d{1,3})? ?([^\\d,' ][^\\d]*)?");
    private static final Pattern CURRENCY_SIGN =
            Pattern.compile("[A-Z]{0,2}[\\p{Sc}&&[^¢]]|kr\\.?|zł|Kč|Fr\\.?|Rs\\.?");
    private static final Set<String> CURRENCY_CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());
    private static final Pattern WITH_POINT = digits("\\.", ",");
    private static final Pattern WITH_COMMA = digits(",", "\\.");

    private Numbers() {}

    /** What the text means under each decimal mark; null where it means nothing. */
    public record Readings(
            @Nullable BigDecimal withPoint, @Nullable BigDecimal withComma) {
        public @Nullable BigDecimal with(DecimalMark mark) {
            return mark == DecimalMark.POINT ? withPoint : withComma;
        }

        public boolean differ() {
            return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
        }

        /** The marks under which this is a number. */
        public Set<DecimalMark> marks() {
            Set<DecimalMark> marks = EnumSet.allOf(DecimalMark.class);
            marks.removeIf(mark -> with(mark) == null);
            return marks;
        }
    }

    public static Readings read(String text) {
        if (text.length() > LONGEST) {
            return new Readings(null, null);
        }
        if (PLAIN.matcher(text).matches()) {
            BigDecimal value = new BigDecimal(text);
            return new Readings(value, value.scale() == 0 ? value : null);
        }
        String even = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('’', '\'');
        Matcher parts = DRESSED.matcher(
                even.startsWith("(") && even.endsWith(")") ? "-" + even.substring(1, even.length() - 1) : even);
        if (!parts.matches()) {
            return new Readings(null, null);
        }
        String sign = parts.group(1) + parts.group(3);
        String unit = (parts.group(2) + requireNonNullElse(parts.group(6), "")).strip();
        if (sign.length() > 1 || !(unit.isEmpty() || unit.equals("%") || isCurrency(unit))) {
            return new Readings(null, null);
        }
        String digits = parts.group(4);
        Function<String, BigDecimal> value =
                plain -> new BigDecimal(sign + plain + requireNonNullElse(parts.group(5), ""))
                        .movePointLeft(unit.equals("%") ? 2 : 0);
        return new Readings(
                WITH_POINT.matcher(digits).matches() ? value.apply(digits.replaceAll("[,' ]", "")) : null,
                WITH_COMMA.matcher(digits).matches()
                        ? value.apply(digits.replaceAll("[.' ]", "").replace(',', '.'))
                        : null);
    }

    public static boolean isCurrency(String unit) {
        return CURRENCY_CODES.contains(unit.toUpperCase(Locale.ROOT))
                || CURRENCY_SIGN.matcher(unit).matches();
    }

    /** Groups are of three digits, or of two before the last as in India. */
    private static Pattern digits(String decimal, String group) {
        return Pattern.compile("(\\d+|[1-9]\\d{0,2}([G' ]\\d{3})+|[1-9]\\d?(G\\d{2})+G\\d{3})(D\\d*)?|D\\d+"
                .replace("G", group)
                .replace("D", decimal));
    }
}

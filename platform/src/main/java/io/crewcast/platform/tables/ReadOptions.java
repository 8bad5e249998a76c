package io.crewcast.platform.tables;

import io.crewcast.platform.tables.internal.cells.Words;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Settles what a file leaves open. Whatever is null is detected. Flags and query parameters share these names. */
public record ReadOptions(
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable Charset encoding,
        @Nullable String sheet,
        ExportOptions export) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null, null);

    public static final String DATE_ORDER = "date-order";
    public static final String DECIMAL_MARK = "decimal-mark";
    public static final String ENCODING = "encoding";
    public static final String SHEET = "sheet";

    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** A source of options by name, such as a query string. */
    public interface Parameters {
        @Nullable
        String get(String name);
    }

    /** With nothing said of exports. */
    public ReadOptions(
            @Nullable DateOrder dateOrder,
            @Nullable DecimalMark decimalMark,
            @Nullable Charset encoding,
            @Nullable String sheet) {
        this(dateOrder, decimalMark, encoding, sheet, ExportOptions.NONE);
    }

    public static ReadOptions parse(Parameters given) {
        return new ReadOptions(
                option(given, DATE_ORDER, text -> Words.choice(DATE_ORDER, text, DateOrder.class)),
                option(given, DECIMAL_MARK, ReadOptions::mark),
                option(given, ENCODING, ReadOptions::charset),
                option(given, SHEET, text -> text),
                ExportOptions.parse(name -> Optional.ofNullable(option(given, name, text -> text))));
    }

    /** The options that are set, as {@link #parse} reads them. */
    public Map<String, String> parameters() {
        Map<String, String> set = export.parameters();
        Optional.ofNullable(dateOrder).ifPresent(order -> set.put(DATE_ORDER, order.name()));
        Optional.ofNullable(decimalMark).ifPresent(mark -> set.put(DECIMAL_MARK, mark.name()));
        Optional.ofNullable(encoding).ifPresent(charset -> set.put(ENCODING, charset.name()));
        Optional.ofNullable(sheet).ifPresent(name -> set.put(SHEET, name));
        return set;
    }

    private static <V> @Nullable V option(Parameters given, String name, Function<String, V> parser) {
        String text = given.get(name);
        return text == null || text.isBlank() ? null : parser.apply(text.strip());
    }

    private static DecimalMark mark(String text) {
        return switch (text) {
            case "." -> DecimalMark.POINT;
            case "," -> DecimalMark.COMMA;
            default -> Words.choice(DECIMAL_MARK, text, DecimalMark.class);
        };
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw Words.refusal(ENCODING, name, "must be an encoding such as UTF-8 or windows-1250");
        }
    }
}

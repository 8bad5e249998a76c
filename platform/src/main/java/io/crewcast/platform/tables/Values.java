package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.core.Require;
import io.crewcast.platform.tables.internal.cells.WrittenTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row's cells, each already read as its column's kind. */
public final class Values {
    private final Map<String, Integer> places;
    private final @Nullable Object[] values;
    private final Consumer<String> warnings;

    Values(Map<String, Integer> places, @Nullable Object[] values, Consumer<String> warnings) {
        this.places = places;
        this.values = values;
        this.warnings = warnings;
    }

    /** Whether the file has the column at all. */
    public boolean has(String column) {
        return places.containsKey(column);
    }

    public <V> @Nullable V find(String column, Class<V> type) {
        Integer place = places.get(column);
        return place == null ? null : type.cast(values[place]);
    }

    public <V> V get(String column, Class<V> type) {
        return Require.present(column, find(column, type));
    }

    public String id(String column) {
        return Require.id(column, find(column, String.class));
    }

    public double number(String column) {
        return get(column, Double.class);
    }

    @Nullable
    OffsetDateTime time(String column, Optional<ZoneId> zone) {
        WrittenTime time = find(column, WrittenTime.class);
        if (time != null && time.zone() == null && zone.isEmpty()) {
            warnings.accept("Times with no zone were read as UTC, because their site has no time_zone.");
        }
        return time == null ? null : time.in(column, zone.orElse(ZoneOffset.UTC));
    }

    /** The same row, with one column's text in capitals. */
    Values inUpperCase(String column) {
        Integer place = places.get(column);
        @Nullable Object[] changed = values.clone();
        if (place != null && changed[place] instanceof String text) {
            changed[place] = text.toUpperCase(Locale.ROOT);
        }
        return new Values(places, changed, warnings);
    }

    <R> Over<R> over(R defaults, Optional<R> stored) {
        return new Over<>(defaults, stored.orElse(defaults));
    }

    /** The row laid over a stored record, and over the defaults where a cell is empty. */
    final class Over<R> {
        private final R defaults;
        private final R stored;

        private Over(R defaults, R stored) {
            this.defaults = defaults;
            this.stored = stored;
        }

        double number(String column, Function<R, Double> field) {
            return requireNonNull(getOrNull(column, Double.class, field::apply));
        }

        <V> @Nullable V getOrNull(String column, Class<V> type, Field<R, V> field) {
            V value = find(column, type);
            if (value == null && has(column) && field.of(defaults) != null) {
                warnings.accept("Where " + column + " has no value, it is " + CsvExport.show(field.of(defaults)) + ".");
            }
            return value != null ? value : field.of(has(column) ? defaults : stored);
        }

        <V> @Nullable V parsedOrNull(String column, BiFunction<String, String, V> parser, Field<R, V> field) {
            String text = find(column, String.class);
            return text != null ? parser.apply(column, text) : field.of(has(column) ? defaults : stored);
        }
    }

    interface Field<R, V> {
        @Nullable
        V of(R record);
    }
}

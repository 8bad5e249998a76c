package io.crewcast.platform.tables;

import io.crewcast.engine.core.Money;
import io.crewcast.platform.internal.Records;
import io.crewcast.platform.tables.Column.Kind;
import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.Words;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that follows from a record. The first component is the id. Each of the others is an optional column, named
 * as the component in snake case, and read as its type suggests. Only one that has a table of its own is no column.
 */
final class RecordTable<R extends Record> {
    private static final Map<Class<?>, Kind> KINDS = Map.of(
            int.class, Kind.WHOLE,
            Integer.class, Kind.WHOLE,
            double.class, Kind.NUMBER,
            Double.class, Kind.NUMBER,
            boolean.class, Kind.YES_NO,
            Money.class, Kind.MONEY,
            LocalDate.class, Kind.DATE,
            String.class, Kind.TEXT);

    /** The parser takes the column's name and a cell's text. With none, the cell's own value is the component's. */
    private record Field(
            RecordComponent component,
            Column column,
            @Nullable BiFunction<String, String, Object> parser) {
        static Field of(RecordComponent component) {
            String name = component.getName().replaceAll("\\p{Upper}", "_$0").toLowerCase(Locale.ROOT);
            Kind kind = KINDS.get(component.getType());
            return kind == null
                    ? new Field(component, Column.optional(name, Kind.TEXT), parserFor(component))
                    : new Field(component, Column.optional(name, kind), null);
        }

        <R> @Nullable Object read(Values.Over<R> row) {
            Values.Field<R, Object> value = record -> Records.valueOf(component, record);
            return parser == null
                    ? row.getOrNull(column.name(), Object.class, value)
                    : row.parsedOrNull(column.name(), parser, value);
        }
    }

    private final Class<R> type;
    private final Constructor<R> constructor;
    private final Column id;
    private final Function<String, R> defaults;
    private final List<RecordComponent> components;
    private final Map<String, Field> fields = new LinkedHashMap<>();

    RecordTable(Class<R> type, Column id, Function<String, R> defaults, String... ownTables) {
        this.type = type;
        this.constructor = Records.canonicalConstructor(type);
        this.id = id;
        this.defaults = defaults;
        this.components = List.of(type.getRecordComponents());
        components.stream()
                .skip(1)
                .filter(component -> !List.of(ownTables).contains(component.getName()))
                .forEach(component -> fields.put(component.getName(), Field.of(component)));
    }

    List<Column> columns() {
        return Stream.concat(Stream.of(id), fields.values().stream().map(Field::column))
                .toList();
    }

    R read(Values row, Function<String, Optional<R>> stored) {
        String key = row.id(id.name());
        Optional<R> before = stored.apply(key);
        R fresh = defaults.apply(key);
        Values.Over<R> over = row.over(fresh, before);
        return type.cast(Records.make(
                constructor,
                Stream.concat(Stream.of(key), components.stream().skip(1).map(component -> {
                            Field field = fields.get(component.getName());
                            return field == null ? Records.valueOf(component, before.orElse(fresh)) : field.read(over);
                        }))
                        .toArray()));
    }

    /** In the order of the columns. */
    @Nullable
    Object[] cells(R record) {
        return Stream.concat(
                        Stream.of(components.get(0)), fields.values().stream().map(Field::component))
                .map(component -> Records.valueOf(component, record))
                .map(value -> value instanceof List<?> list
                        ? list.stream().map(String::valueOf).collect(Collectors.joining(";"))
                        : value)
                .toArray();
    }

    private static BiFunction<String, String, Object> parserFor(RecordComponent component) {
        Class<?> type = component.getType();
        if (type.isEnum()) {
            return (column, text) -> Words.choice(column, text, type);
        } else if (type == ZoneId.class) {
            return Words::zone;
        } else if (component.getGenericType().getTypeName().equals("java.util.List<java.lang.String>")) {
            return (column, text) -> Words.list(text);
        } else if (component.getGenericType().getTypeName().equals("java.util.List<java.time.LocalDate>")) {
            return Dates::days;
        }
        throw new IllegalArgumentException("No kind of column holds " + component + ". Add one to RecordTable");
    }
}

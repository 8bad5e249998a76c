package io.crewcast.platform.tables;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of one kind of table become records.
 *
 * @param key what no two different rows may share; null where rows may repeat
 */
public record Layout<T>(
        String name,
        List<Column> columns,
        Function<Values, T> reader,
        @Nullable Key<T> key) {
    /** The label names the parts in a message: "site and task". */
    public record Key<T>(String label, Function<T, List<String>> parts) {}

    public static <T> Layout<T> of(String name, List<Column> columns, Function<Values, T> reader) {
        return new Layout<>(name, columns, reader, null);
    }

    public Layout<T> keyedBy(String label, Function<T, List<String>> parts) {
        return new Layout<>(name, columns, reader, new Key<>(label, parts));
    }
}

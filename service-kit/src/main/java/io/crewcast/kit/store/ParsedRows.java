package io.crewcast.kit.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The documents of one table, each parsed once. A question about one round of a large site reads thousands, of which few
 * have changed since the last. A query selects each row's tag in place of its document. The tag names that very version of
 * the row, so nothing here can be stale, whichever instance wrote it.
 */
public final class ParsedRows<T> {

    private static final int MOST = 20_000;
    private static final int CHUNK = 2000;

    private record Fetched(String tag, String body) {}

    private final Cache<String, T> byTag = Caffeine.newBuilder()
            .maximumSize(MOST)
            .softValues()
            .expireAfterAccess(Duration.ofMinutes(30))
            .build();

    private final Class<T> type;
    private final String tag;
    private final String fetch;

    /** The table and its columns are names in our own code. A query must call the table by that name. */
    public ParsedRows(Class<T> type, String table, String id, String body) {
        this.type = type;
        // Each write leaves a row at a new place, under the number of its transaction.
        tag = "concat(%1$s.xmin, %1$s.ctid, ' ', %1$s.%2$s)".formatted(table, id);
        fetch =
                "select %s as tag, cast(%s as text) as body from %s where %s = any(array(select json_array_elements_text(cast(?1 as json))))"
                        .formatted(tag, body, table, id);
    }

    /** SQL for a row's tag. */
    public String tag() {
        return tag;
    }

    /** By tag, in their order. A row that has changed since its tag was read comes as it is now, and one that is gone is left out. */
    public Map<String, T> read(Tx tx, List<String> tags) {
        Map<String, T> known = byTag.getAllPresent(tags);
        List<String> missing = tags.stream()
                .filter(each -> !known.containsKey(each))
                .map(ParsedRows::idIn)
                .toList();
        Map<String, T> fetched = new HashMap<>();
        for (int from = 0; from < missing.size(); from += CHUNK) {
            for (Fetched row :
                    tx.rows(Fetched.class, fetch, missing.subList(from, Math.min(from + CHUNK, missing.size())))) {
                T document = Tx.stored(row.body, type);
                byTag.put(row.tag, document);
                fetched.put(idIn(row.tag), document);
            }
        }
        Map<String, T> found = new LinkedHashMap<>();
        tags.forEach(each -> found.compute(
                each, (same, none) -> known.containsKey(each) ? known.get(each) : fetched.get(idIn(each))));
        return found;
    }

    private static String idIn(String tag) {
        return tag.substring(tag.indexOf(' ') + 1);
    }
}

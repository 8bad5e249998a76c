package io.crewcast.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.round.Ruling;
import io.crewcast.kit.store.Tx;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Remembers which events have taken effect, and what became of each. */
public final class Inbox {
    /** What became of an event. */
    public record Entry(
            String sender,
            String id,
            Ruling.Fate fate,
            @Nullable String reason) {}

    private record Identity(String sender, String id) {
        static Identity of(Received event) {
            return new Identity(event.sender(), event.id());
        }
    }

    private Inbox() {}

    /** Records the events as applied, and returns those never seen before, in order. */
    static List<Received> admit(Tx tx, List<Received> events) {
        Map<Identity, Received> distinct = new LinkedHashMap<>();
        events.forEach(event -> distinct.putIfAbsent(Identity.of(event), event));
        // Duplicates are rare, so the statement looks for them only if it stored too few. No id holds a line break.
        tx.texts(
                        """
                with given as (
                    select * from unnest(string_to_array(?1, chr(10)), string_to_array(?2, chr(10))) as e(sender, id)),
                fresh as (insert into inbox (sender, id) select * from given on conflict do nothing returning sender, id)
                select cast(row_to_json(seen) as text)
                from (select * from given except select sender collate "default", id collate "default" from fresh) seen
                where (select count(*) from fresh) < ?3
                """,
                        lines(distinct.keySet(), Identity::sender),
                        lines(distinct.keySet(), Identity::id),
                        distinct.size())
                .forEach(seen -> distinct.remove(Tx.stored(seen, Identity.class)));
        return List.copyOf(distinct.values());
    }

    /** For events that were admitted in this transaction, but turned out late or rejected. */
    public static void amend(Tx tx, List<Entry> entries) {
        if (!entries.isEmpty()) {
            tx.execute("""
                    insert into inbox (sender, id, fate, reason)
                    select * from json_to_recordset(cast(?1 as json)) as e(sender text, id text, fate text, reason text)
                    on conflict (sender, id) do update set fate = excluded.fate, reason = excluded.reason
                    """, entries);
        }
    }

    public static Optional<Entry> find(Tx tx, String sender, String id) {
        return tx.rows(Entry.class, "select * from inbox where sender = ?1 and id = ?2", sender, id).stream()
                .findFirst();
    }

    private static byte[] lines(Collection<Identity> events, Function<Identity, String> part) {
        return events.stream().map(part).collect(Collectors.joining("\n")).getBytes(UTF_8);
    }
}

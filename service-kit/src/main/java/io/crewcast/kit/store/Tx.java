package io.crewcast.kit.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.json.Json;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.LockMode;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * One open transaction. Parameters are {@code ?1}, {@code ?2} and so on, and never null.
 *
 * <p>Entities go through HQL. Work on many rows at once is SQL: a collection or a record given as a parameter arrives
 * as JSON text, which {@code json_to_recordset(cast(?1 as json))} turns into a table, in one round trip.
 */
public final class Tx {
    private static final Pattern PARAMETER = Pattern.compile("\\?(\\d+)");

    private final EventLoop loop;
    private final Mutiny.StatelessSession session;
    private final List<Runnable> afterCommit = new ArrayList<>();
    private final Set<String> claimed = new HashSet<>();
    private boolean rollingBack;

    Tx(EventLoop loop, Mutiny.StatelessSession session) {
        this.loop = loop;
        this.session = session;
    }

    public <E> Optional<E> find(Class<E> entity, Object id) {
        return await(() -> session.get(entity, id).map(Optional::ofNullable));
    }

    /** Also keeps other transactions from changing the row until this one ends. */
    public <E> Optional<E> findAndLock(Class<E> entity, Object id) {
        return await(() -> session.get(entity, id, LockMode.PESSIMISTIC_WRITE).map(Optional::ofNullable));
    }

    public void insert(Object entity) {
        await(() -> session.insert(entity).replaceWith(true));
    }

    public void update(Object entity) {
        await(() -> session.update(entity).replaceWith(true));
    }

    /** Runs an HQL query. */
    public <E> List<E> select(Class<E> entity, int limit, String hql, Object... parameters) {
        return await(() -> {
            Mutiny.SelectionQuery<E> query =
                    session.createSelectionQuery(hql, entity).setMaxResults(limit);
            IntStream.range(0, parameters.length).forEach(i -> query.setParameter(i + 1, parameters[i]));
            return query.getResultList();
        });
    }

    /** Runs SQL, and says how many rows it changed. */
    public int execute(String sql, Object... parameters) {
        List<Object> values = encode(parameters);
        return await(() -> {
            Mutiny.Query<Object> query = session.createNativeQuery(typed(sql, values));
            IntStream.range(0, values.size()).forEach(i -> query.setParameter(i + 1, values.get(i)));
            return query.executeUpdate();
        });
    }

    /** Runs SQL that returns one column of text. */
    public List<String> texts(String sql, Object... parameters) {
        List<Object> values = encode(parameters);
        return await(() -> {
            Mutiny.SelectionQuery<String> query = session.createNativeQuery(typed(sql, values), String.class);
            IntStream.range(0, values.size()).forEach(i -> query.setParameter(i + 1, values.get(i)));
            return query.getResultList();
        });
    }

    /** Runs SQL whose columns are named as the record's components. A json column may fill a nested record. */
    public <R extends Record> List<R> rows(Class<R> type, String sql, Object... parameters) {
        return read(type, "result", sql, parameters);
    }

    /** Runs SQL that returns JSON in a column named {@code body}. */
    public <T> List<T> documents(Class<T> type, String sql, Object... parameters) {
        return read(type, "body", sql, parameters);
    }

    /** Waits until no other transaction holds this name, and holds it until this one ends. */
    public void lock(String name) {
        texts("select cast(pg_advisory_xact_lock(hashtextextended(?1, 0)) as text)", name);
    }

    public boolean tryLock(String name) {
        return texts("select cast(pg_try_advisory_xact_lock(hashtextextended(?1, 0)) as text)", name)
                .contains("true");
    }

    /**
     * Holds this name until the transaction ends. If another has it, the whole of this one starts again later, so claims
     * cannot deadlock in whatever order they come. What came before a claim must have changed nothing but the database.
     */
    public void claim(String name) {
        if (!hasClaimed(name) && !tryLock(name)) {
            throw new Busy(name);
        }
        claimed.add(name);
    }

    public boolean hasClaimed(String name) {
        return claimed.contains(name);
    }

    /** The same for a name that many may share, though not while anyone has claimed it. */
    public void share(String name) {
        if (!texts("select cast(pg_try_advisory_xact_lock_shared(hashtextextended(?1, 0)) as text)", name)
                .contains("true")) {
            throw new Busy(name);
        }
    }

    /** Tells each instance's {@link Listener}, once this transaction has committed. */
    public void announce(String channel, String payload) {
        texts("select cast(pg_notify(?1, ?2) as text)", channel, payload);
    }

    /** For a dry run: the work goes on as usual, and none of it is kept. */
    public void rollBackAtEnd() {
        await(() -> Uni.createFrom()
                .item(true)
                .invoke(() -> session.currentTransaction().markForRollback()));
        rollingBack = true;
    }

    /** For what may be lost in a crash, such as a cache or a nudge. What must happen goes through the outbox. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    /** Many texts as one parameter, for {@code string_to_array(?1, chr(10))}. Unlike JSON, it needs no parsing. None may hold a line break. */
    public static byte[] lines(Stream<String> texts) {
        return texts.collect(Collectors.joining("\n")).getBytes(UTF_8);
    }

    /** Reads JSON that we wrote ourselves, so that a fault in it is ours and not the caller's. */
    public static <T> T stored(String json, Class<T> type) {
        try {
            return Json.read(json, type);
        } catch (InvalidInput e) {
            throw new IllegalStateException("A stored " + type.getSimpleName() + " cannot be read", e);
        }
    }

    void committed() {
        if (!rollingBack) {
            afterCommit.forEach(Runnable::run);
        }
    }

    /**
     * The whole result comes as one JSON array, which spares the work that Hibernate does for each row. So a query that
     * could return very many rows must be paged. Materialising keeps the query's own order.
     */
    private <T> List<T> read(Class<T> type, String element, String sql, Object[] parameters) {
        String whole = "with result as materialized (%s) select cast(coalesce(json_agg(%s), '[]') as text) from result";
        String all = texts(whole.formatted(sql, element), parameters).get(0);
        return Stream.of((Object[]) stored(all, type.arrayType()))
                .map(type::cast)
                .toList();
    }

    private static List<Object> encode(Object[] parameters) {
        return Stream.of(parameters)
                .map(value -> value instanceof Collection || value instanceof Record
                        ? Json.write(value).getBytes(UTF_8)
                        : value)
                .toList();
    }

    /** Long text travels as bytes, which the driver copies many times faster than it encodes a string. */
    private static String typed(String sql, List<Object> values) {
        return PARAMETER
                .matcher(sql)
                .replaceAll(parameter -> values.get(Integer.parseInt(parameter.group(1)) - 1) instanceof byte[]
                        ? "convert_from($0, 'UTF8')"
                        : "$0");
    }

    private <T> T await(Supplier<Uni<? extends T>> operation) {
        return EventLoop.await(loop.submit(operation), EventLoop.STATEMENT_TIMEOUT);
    }
}

package io.crewcast.offline.mending;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.mending.Hire;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Retention;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.CancellationNotice;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the offers that workers take, since a single booking must leave room for their hours. */
@Singleton
class Hires implements Subscriber, PersonalData {

    /** Longer than any working-time rule looks back. */
    private static final Duration KEPT = Duration.ofDays(40);

    /** With no times, the worker is free of that round again. */
    private record News(
            String worker,
            String round,
            @Nullable Instant starts,
            @Nullable Instant ends) {}

    void start(@Observes StartupEvent startup, Retention retention) {
        retention.keep("hires", "ends_at", KEPT);
    }

    @Override
    public Topic topic() {
        return Topic.WORKER_NOTICES;
    }

    @Override
    public boolean wants(@Nullable String type) {
        return Events.ASSIGNMENT.name().equals(type)
                || Events.CANCELLATION.name().equals(type);
    }

    /** A notice may be read after its worker was erased, so only those who exist are kept. */
    @Override
    public void handle(Tx tx, List<Received> notices) {
        Map<List<String>, News> latest = new LinkedHashMap<>();
        notices.stream().flatMap(Hires::newsIn).forEach(news -> latest.put(List.of(news.worker, news.round), news));
        if (latest.isEmpty()) {
            return;
        }
        Set<String> known = Catalogue.workers(
                        tx, latest.values().stream().map(News::worker).toList())
                .stream()
                .map(Worker::id)
                .collect(Collectors.toSet());
        tx.execute(
                """
                with news as (
                    select * from json_to_recordset(cast(?1 as json)) as n(worker text, round text, starts timestamptz, ends timestamptz)),
                freed as (delete from hires h using news n where (h.worker, h.round) = (n.worker, n.round) and starts is null)
                insert into hires select * from news where starts is not null on conflict do nothing
                """,
                latest.values().stream()
                        .filter(news -> known.contains(news.worker))
                        .toList());
    }

    static List<Hire> of(Tx tx, Collection<String> workers) {
        return tx.rows(Hire.class, """
                select worker, starts_at as "startsAt", ends_at as "endsAt" from hires
                where worker = any(array(select json_array_elements_text(cast(?1 as json))))
                """, workers);
    }

    /** The online service exports the rounds themselves. */
    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of();
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute("delete from hires where worker = ?1", erasure.worker());
    }

    private static Stream<News> newsIn(Received notice) {
        if (notice.data() instanceof CancellationNotice cancelled) {
            return Stream.of(new News(cancelled.worker(), cancelled.round(), null, null));
        }
        AssignmentNotice work = notice.data(AssignmentNotice.class);
        if (work.offer() == null) {
            return Stream.empty();
        }
        return Stream.of(
                work.state() == AssignmentNotice.AssignmentState.WITHDRAWN
                        ? new News(work.worker(), work.round(), null, null)
                        : new News(work.worker(), work.round(), work.startsAt(), work.endsAt()));
    }
}

package io.crewcast.offline.plans;

import io.crewcast.kit.store.Tx;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The plans that wait to be made. Short and long searches queue apart, so that neither waits for the other. In each lane
 * renewals go first, and then the sites take turns, one plan at a time.
 */
final class PlanQueue {
    private static final Duration LONGEST_SHORT_SEARCH = Duration.ofSeconds(10);

    /** A search uses every core, so an instance runs few at once. Two long ones may, since either could take half an hour. */
    enum Lane {
        SHORT(1),
        LONG(2);

        final int runners;

        Lane(int runners) {
            this.runners = runners;
        }
    }

    /** A job whose lease has lapsed waits again. The site that was served longest ago has the oldest lease. */
    private static final String WAITING = """
            with unfinished as (
                select id, site, position, renews is null as asked, state = 'RUNNING' and lease_until >= ?1 as running,
                    case when cast(cast(request as json) ->> 'timeLimitSeconds' as float) <= %d then 'SHORT' else 'LONG' end as lane
                from plans where state in ('QUEUED', 'RUNNING')),
            turns as (
                select *, row_number() over (partition by lane, site order by not running, asked, position) as turn,
                    (select max(lease_until) from plans where site = u.site) as served
                from unfinished u),
            waiting as (
                select id, lane, turn = 1 or not asked as free, row_number() over (partition by lane order by asked, turn, served nulls first, position) as place
                from turns where not running)
            """.formatted(LONGEST_SHORT_SEARCH.toSeconds());

    private record Place(String id, int place) {}

    private PlanQueue() {}

    static Optional<PlanRow> claim(Tx tx, Lane lane, Instant now, Duration lease) {
        tx.lock("plan queue");
        return tx.texts(WAITING + """
                update plans set state = 'RUNNING', attempt = attempt + 1, lease_until = ?3
                where id = (select id from plans join waiting using (id)
                    where lane = ?2 and free and (state = 'QUEUED' or (state = 'RUNNING' and lease_until < ?1))
                    order by place limit 1 for update of plans skip locked)
                returning id
                """, now, lane.name(), now.plus(lease)).stream()
                .findFirst()
                .flatMap(id -> tx.find(PlanRow.class, id));
    }

    static boolean anyUnfinished(Tx tx) {
        return !tx.texts("select id from plans where state in ('QUEUED', 'RUNNING') limit 1")
                .isEmpty();
    }

    /** Of each waiting plan in its lane, from 1. */
    static Map<String, Integer> places(Tx tx, Instant now) {
        return tx.rows(Place.class, WAITING + "select id, place from waiting", now).stream()
                .collect(Collectors.toMap(Place::id, Place::place));
    }
}

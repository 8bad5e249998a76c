package io.crewcast.online.notices;

import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Review;
import io.crewcast.engine.round.RoundState;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.ReviewNotice;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps the latest word on each review, for lists and timers. */
@Singleton
public class ReviewList implements PersonalData {
    /** A review in a list, and where it is to be found. */
    public record Listed(long position, String round, int number, ReviewNotice body) {}

    private record Row(int number, ReviewNotice body, boolean shadow) {}

    private static final String SELECT =
            "select position, round, number, cast(body as json) as body from reviews where ";

    /** Stores the reviews of these batches, and returns their notices and audit entries for the outbox. */
    public static List<Envelope> record(Tx tx, List<Batch> batches, Instant now) {
        List<Row> rows = new ArrayList<>();
        List<Envelope> events = new ArrayList<>();
        for (Batch batch : batches) {
            RoundState round = batch.after();
            boolean shadow = round.terms().isShadow();
            List<Review> changed = batch.changedReviews();
            changed.forEach(review -> events.addAll(announce(ReviewNotice.of(round, review), shadow, now)));
            // One approval changes what the worker's other reviews would pay.
            changed.stream()
                    .map(Review::worker)
                    .distinct()
                    .flatMap(round::reviewsOf)
                    .forEach(review -> rows.add(new Row(review.number(), ReviewNotice.of(round, review), shadow)));
        }
        if (!rows.isEmpty()) {
            tx.execute("""
                    insert into reviews (id, site, round, number, worker, state, approves_at, body, shadow)
                    select body ->> 'id', body ->> 'site', body ->> 'round', number, body ->> 'worker', body ->> 'state',
                        cast(body ->> 'approvesAt' as timestamptz), body, shadow
                    from json_to_recordset(cast(?1 as json)) as r(number integer, body json, shadow boolean)
                    on conflict (id) do update set state = excluded.state, approves_at = excluded.approves_at, body = excluded.body
                    """, rows);
        }
        return events;
    }

    public static Optional<Listed> find(Tx tx, String id) {
        return tx.rows(Listed.class, SELECT + "id = ?1", id).stream().findFirst();
    }

    /** The oldest first, as they are to be dealt with. An empty site or round means any. */
    public static List<Listed> open(Tx tx, Scope scope, String site, String round, long after, int most) {
        return tx.rows(
                Listed.class,
                SELECT + Scope.condition(5)
                        + " and state = 'OPEN' and ?1 in ('', site) and ?2 in ('', round) and position > ?3 order by position limit ?4",
                site,
                round,
                after,
                most,
                scope);
    }

    /** The newest first, whether open or decided. */
    public static List<Listed> all(Tx tx, Scope scope, String site, String round, long before, int most) {
        return tx.rows(
                Listed.class,
                SELECT + Scope.condition(5)
                        + " and ?1 in ('', site) and ?2 in ('', round) and position < ?3 order by position desc limit ?4",
                site,
                round,
                before,
                most,
                scope);
    }

    /** Those that the worker may see, the newest first. */
    public static List<Listed> of(Tx tx, String worker, long before, int most) {
        return tx.rows(
                Listed.class,
                SELECT + "worker = ?1 and not shadow and position < ?2 order by position desc limit ?3",
                worker,
                before,
                most);
    }

    public static List<String> roundsOverdue(Tx tx, Instant now, int most) {
        return tx.texts("select distinct round from reviews where approves_at <= ?1 limit ?2", now, most);
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "reviews",
                tx.rows(Listed.class, SELECT + "worker = ?1 order by position desc", worker).stream()
                        .map(Listed::body)
                        .toList());
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        erasure.rewrite(tx, "reviews", "body");
        tx.execute("update reviews set worker = ?2 where worker = ?1", erasure.worker(), erasure.alias());
    }

    private static List<Envelope> announce(ReviewNotice review, boolean shadow, Instant now) {
        List<Envelope> notice = shadow ? List.of() : List.of(Envelope.of(Events.REVIEW, review.worker(), review, now));
        if (review.state() == Review.ReviewState.OPEN) {
            return notice;
        }
        AuditAction action = review.state() == Review.ReviewState.APPROVED
                ? AuditAction.REVIEW_APPROVED
                : AuditAction.REVIEW_REJECTED;
        var deed = new Audit.Deed(action, review.site(), review.id(), review.worker(), review.reason(), shadow);
        return Stream.concat(notice.stream(), Stream.of(Audit.event(review.decidedBy(), deed, now)))
                .toList();
    }
}

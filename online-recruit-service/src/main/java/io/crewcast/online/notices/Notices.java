package io.crewcast.online.notices;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.Review;
import io.crewcast.engine.round.RoundEvent;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.CancellationNotice;
import io.crewcast.platform.events.DirectionsNotice;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.OfferNotice;
import io.crewcast.platform.events.TaskDirections;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Keeps the latest word on each offer and assignment, and sends each change to the worker's stream. */
public final class Notices {
    private record Notice(String worker, String round, int offer, boolean live, Record body) {

        static Notice of(RoundState round, Offer offer) {
            return new Notice(
                    offer.worker(),
                    round.terms().id(),
                    offer.id(),
                    offer.state().isPending(),
                    OfferNotice.of(round, offer));
        }

        static Notice of(RoundState round, Assignment work) {
            return new Notice(
                    work.worker(), round.terms().id(), 0, !round.phase().isOver(), AssignmentNotice.of(round, work));
        }

        Envelope envelope(Instant now) {
            return Envelope.identified(
                    UUID.randomUUID().toString(), offer > 0 ? Events.OFFER : Events.ASSIGNMENT, worker, body, now);
        }
    }

    private record Row(String worker, String round, int offer, boolean live) {}

    private Notices() {}

    /** Stores the notices of these batches, and returns them for the outbox. */
    public static List<Envelope> record(Tx tx, List<Batch> batches, Instant now) {
        List<Notice> notices = new ArrayList<>();
        for (Batch batch : batches) {
            RoundState state = batch.after();
            String round = state.terms().id();
            batch.changedOffers().forEach(offer -> notices.add(Notice.of(state, offer)));
            batch.changedAssignments().forEach(assignment -> notices.add(Notice.of(state, assignment)));
            batch.eventsOf(RoundEvent.Withdrew.class)
                    .flatMap(event -> Stream.ofNullable(event.withdrawal().assignment()))
                    .forEach(work ->
                            notices.add(new Notice(work.worker(), round, 0, false, AssignmentNotice.of(state, work))));
        }
        List<Envelope> changes =
                notices.stream().map(notice -> notice.envelope(now)).toList();
        if (!notices.isEmpty()) {
            store(tx, notices, changes);
        }
        Stream<Envelope> cancellations = batches.stream()
                .filter(batch -> batch.ended() && batch.after().phase() == Phase.CANCELLED)
                .flatMap(batch -> cancellations(batch.after()))
                .map(notice -> Envelope.of(Events.CANCELLATION, notice.worker(), notice, now));
        Stream<Envelope> redirections = batches.stream()
                .flatMap(batch -> batch.eventsOf(RoundEvent.Redirected.class)
                        .flatMap(event -> redirect(tx, batch.after(), event, now)));
        return Stream.of(changes.stream(), cancellations, redirections)
                .flatMap(Function.identity())
                .toList();
    }

    /** The offers and assignments of that task are stored anew. They are not sent again, since an app would take them for new ones. */
    private static Stream<Envelope> redirect(Tx tx, RoundState round, RoundEvent.Redirected change, Instant now) {
        Predicate<List<Job>> concerned =
                jobs -> jobs.stream().anyMatch(job -> job.task().equals(change.task()));
        List<Notice> notices = Stream.concat(
                        round.recruitment().offers().stream()
                                .filter(offer -> offer.state().isPending() && concerned.test(offer.jobs()))
                                .map(offer -> Notice.of(round, offer)),
                        round.roster()
                                .parts()
                                .filter(work -> concerned.test(work.jobs()))
                                .map(work -> Notice.of(round, work)))
                .toList();
        if (!notices.isEmpty()) {
            store(
                    tx,
                    notices,
                    notices.stream().map(notice -> notice.envelope(now)).toList());
        }
        return notices.stream().map(Notice::worker).distinct().map(worker -> {
            var task = TaskDirections.of(
                    change.task(),
                    change.directions(),
                    round.roster().positions().get(worker));
            var notice = new DirectionsNotice(
                    round.terms().site().id(), worker, round.terms().id(), List.of(task));
            return Envelope.of(Events.DIRECTIONS, worker, notice, now);
        });
    }

    /** Offers wait for this. So the bodies go as they were written for Kafka, one to a line, and PostgreSQL parses each once. */
    private static void store(Tx tx, List<Notice> notices, List<Envelope> written) {
        tx.execute(
                """
            insert into notices (worker, round, offer, live, body)
            select worker, round, offer, live, cast(body as json)
            from rows from (
                json_to_recordset(cast(?1 as json)) as (worker text, round text, offer integer, live boolean),
                unnest(string_to_array(?2, chr(10)))) as n(worker, round, offer, live, body)
            on conflict (worker, round, offer) do update set live = excluded.live, body = excluded.body
            """,
                notices.stream()
                        .map(notice -> new Row(notice.worker, notice.round, notice.offer, notice.live))
                        .toList(),
                Tx.lines(written.stream().map(Envelope::data)));
    }

    /** One for everyone who checked in, also where that is in doubt. */
    private static Stream<CancellationNotice> cancellations(RoundState round) {
        RoundTerms terms = round.terms();
        Map<String, Money> pay = new TreeMap<>();
        Stream.concat(
                        round.roster().present().stream(),
                        round.reviews().stream().map(Review::worker))
                .forEach(worker -> pay.put(worker, Money.ZERO));
        round.payments().stream()
                .filter(payment -> payment.worker() != null)
                .forEach(payment -> pay.merge(payment.worker(), payment.amount(), Money::plus));
        return pay.entrySet().stream()
                .map(paid -> new CancellationNotice(
                        terms.site().id(),
                        terms.id(),
                        paid.getKey(),
                        terms.startsAt(),
                        terms.site().timeAt(terms.startsAt()),
                        paid.getValue(),
                        terms.site().currency()));
    }
}

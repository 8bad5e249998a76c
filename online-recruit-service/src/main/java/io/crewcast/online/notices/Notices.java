package io.crewcast.online.notices;

import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.RoundState;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.OfferNotice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Keeps the latest word on each offer and assignment, and sends each change to the worker's stream. */
public final class Notices {
    private record Notice(String worker, String round, int offer, boolean live, Record body) {}

    private Notices() {}

    /** Stores the notices of these batches, and returns them for the outbox. */
    public static List<Envelope> record(Tx tx, List<Batch> batches, Instant now) {
        List<Notice> notices = new ArrayList<>();
        for (Batch batch : batches) {
            RoundState state = batch.after();
            String round = state.terms().id();
            for (Offer offer : batch.changedOffers()) {
                notices.add(new Notice(
                        offer.worker(),
                        round,
                        offer.id(),
                        offer.state().isPending(),
                        OfferNotice.of(state.terms(), offer)));
            }
            for (Assignment assignment : batch.changedAssignments()) {
                notices.add(new Notice(
                        assignment.worker(),
                        round,
                        0,
                        !state.phase().isOver(),
                        AssignmentNotice.of(state, assignment)));
            }
        }
        if (!notices.isEmpty()) {
            tx.execute("""
                    insert into notices (worker, round, offer, live, body)
                    select * from json_to_recordset(cast(?1 as json))
                        as n(worker text, round text, offer integer, live boolean, body json)
                    on conflict (worker, round, offer) do update set live = excluded.live, body = excluded.body
                    """, notices);
        }
        return notices.stream()
                .map(notice -> Envelope.identified(
                        UUID.randomUUID().toString(),
                        notice.offer() > 0 ? Events.OFFER : Events.ASSIGNMENT,
                        notice.worker(),
                        notice.body(),
                        now))
                .toList();
    }
}

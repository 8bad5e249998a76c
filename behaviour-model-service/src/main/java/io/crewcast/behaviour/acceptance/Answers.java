package io.crewcast.behaviour.acceptance;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Numbers and stores each offer that has ended. */
@Singleton
class Answers implements Subscriber, PersonalData {

    private final Topics topics;

    Answers(Topics topics) {
        this.topics = topics;
    }

    @Override
    public Topic topic() {
        return Topic.OFFER_OUTCOMES;
    }

    @Override
    public void handle(Tx tx, List<Received> events) {
        List<PastOffer> offers =
                events.stream().map(event -> event.data(PastOffer.class)).toList();
        List<String> unplaced = offers.stream()
                .filter(offer -> offer.site() == null)
                .map(PastOffer::worker)
                .toList();
        if (!unplaced.isEmpty()) {
            // Their workers may have been added just before, on another topic.
            topics.catchesUp(Duration.ofSeconds(5), Topic.CATALOGUE);
        }
        Map<String, String> onlySites = Models.onlySites(tx, unplaced);
        tx.execute(
                """
                with learned as (update answers_learned set count = count + ?2 returning count - ?2 as before)
                insert into answers
                select before + number, offer ->> 'worker', offer, offer ->> 'site'
                from learned, json_array_elements(cast(?1 as json)) with ordinality as given(offer, number)
                """,
                offers.stream()
                        .map(offer -> offer.orAt(onlySites.get(offer.worker())))
                        .toList(),
                (long) events.size());
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "answers",
                new AnswerTable(tx).latest(List.of(worker), Integer.MAX_VALUE).getOrDefault(worker, List.of()));
    }

    /** A stored model holds figures of the crowd alone, and a profile is made afresh from these rows. */
    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute("delete from answers where worker = ?1", erasure.worker());
    }
}

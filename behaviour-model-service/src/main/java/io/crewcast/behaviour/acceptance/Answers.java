package io.crewcast.behaviour.acceptance;

import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The offers that have ended. */
@Singleton
class Answers implements Subscriber, PersonalData {
    private record Row(String worker, PastOffer offer) {}

    record Latest(String worker, long position) {}

    @Override
    public Topic topic() {
        return Topic.OFFER_OUTCOMES;
    }

    @Override
    public void handle(Tx tx, List<Received> events) {
        tx.execute(
                """
                with learned as (update answers_learned set count = count + ?2 returning count - ?2 as before)
                insert into answers
                select before + number, offer ->> 'worker', offer
                from learned, json_array_elements(cast(?1 as json)) with ordinality as given(offer, number)
                """, events.stream().map(event -> event.data(PastOffer.class)).toList(), (long) events.size());
    }

    static long learned(Tx tx) {
        return Long.parseLong(
                tx.texts("select cast(count as text) from answers_learned").get(0));
    }

    /** What the model of this version is fitted to. */
    static List<PastOffer> window(Tx tx, long version) {
        return tx
                .rows(
                        Row.class,
                        "select worker, offer from answers where position > ?1 and position <= ?2 order by position",
                        version - Population.WINDOW,
                        version)
                .stream()
                .map(Row::offer)
                .toList();
    }

    /** Of those of the workers who have answered at all. */
    static List<Latest> latest(Tx tx, Collection<String> workers) {
        return tx.gather(Latest.class, """
                select last from json_array_elements_text(cast(?1 as json)) wanted,
                lateral (select worker, position from answers where worker = wanted order by position desc limit 1) last
                """, workers);
    }

    /** Up to so many of each worker's latest, oldest first. */
    static Map<String, List<PastOffer>> of(Tx tx, Collection<String> workers, int most) {
        return tx.rows(Row.class, """
                select worker, offer from json_array_elements_text(cast(?1 as json)) wanted,
                lateral (select * from answers where worker = wanted order by position desc limit ?2) own
                order by position
                """, workers, most).stream()
                .collect(Collectors.groupingBy(Row::worker, Collectors.mapping(Row::offer, Collectors.toList())));
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of("answers", of(tx, List.of(worker), Integer.MAX_VALUE).getOrDefault(worker, List.of()));
    }

    /** A stored model holds figures of the crowd alone, and a profile is made afresh from these rows. */
    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute("delete from answers where worker = ?1", erasure.worker());
    }
}

package io.crewcast.behaviour.acceptance;

import io.crewcast.engine.acceptance.internal.AnswerLog;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.kit.store.Tx;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The log of answers, as one transaction reads it. */
record AnswerTable(Tx tx) implements AnswerLog {
    private record Last(String worker, long position) {}

    @Override
    public long count() {
        return Long.parseLong(
                tx.texts("select cast(count as text) from answers_learned").get(0));
    }

    @Override
    public List<PastOffer> between(long after, long upTo) {
        return tx.documents(
                PastOffer.class,
                "select offer as body from answers where position > ?1 and position <= ?2 order by position",
                after,
                upTo);
    }

    @Override
    public Map<String, Long> lastPositions(Collection<String> workers) {
        return tx.rows(Last.class, """
                select worker, position from json_array_elements_text(cast(?1 as json)) wanted,
                lateral (select worker, position from answers where worker = wanted order by position desc limit 1) last
                """, workers).stream().collect(Collectors.toMap(Last::worker, Last::position));
    }

    @Override
    public Map<String, List<PastOffer>> latest(Collection<String> workers, int most) {
        return tx.documents(PastOffer.class, """
                select offer as body from json_array_elements_text(cast(?1 as json)) wanted,
                lateral (select * from answers where worker = wanted order by position desc limit ?2) own
                order by position
                """, workers, most).stream()
                .collect(Collectors.groupingBy(PastOffer::worker));
    }

    @Override
    public List<PastOffer> latestAt(String site, int most) {
        return tx.documents(PastOffer.class, """
                select offer as body from (select * from answers where site = ?1 order by position desc limit ?2) latest
                order by position
                """, site, most);
    }
}

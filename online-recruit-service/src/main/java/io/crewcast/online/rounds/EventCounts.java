package io.crewcast.online.rounds;

import io.crewcast.engine.round.Ruling;
import java.util.List;

/**
 * What became of the events that workers sent to a round. A duplicate is not counted.
 *
 * @param applied how many events took effect
 * @param late how many events came too late
 * @param rejected how many events were rejected
 */
public record EventCounts(long applied, long late, long rejected) {
    public static EventCounts of(List<Ruling> rulings) {
        return new EventCounts(
                count(rulings, Ruling.Fate.APPLIED),
                count(rulings, Ruling.Fate.LATE),
                count(rulings, Ruling.Fate.REJECTED));
    }

    private static long count(List<Ruling> rulings, Ruling.Fate fate) {
        return rulings.stream().filter(ruling -> ruling.fate() == fate).count();
    }
}

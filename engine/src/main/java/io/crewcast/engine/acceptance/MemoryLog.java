package io.crewcast.engine.acceptance;

import io.crewcast.engine.acceptance.internal.AnswerLog;
import io.crewcast.engine.catalogue.PastOffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A log of answers in memory. */
final class MemoryLog implements AnswerLog {
    private final List<PastOffer> all = new ArrayList<>();
    private final Map<String, List<PastOffer>> byWorker = new HashMap<>();
    private final Map<String, List<PastOffer>> bySite = new HashMap<>();
    private final Map<String, Long> lastPositions = new HashMap<>();

    void add(PastOffer offer) {
        all.add(offer);
        byWorker.computeIfAbsent(offer.worker(), worker -> new ArrayList<>()).add(offer);
        lastPositions.put(offer.worker(), count());
        if (offer.site() != null) {
            bySite.computeIfAbsent(offer.site(), site -> new ArrayList<>()).add(offer);
        }
    }

    @Override
    public long count() {
        return all.size();
    }

    @Override
    public List<PastOffer> between(long after, long upTo) {
        return all.subList((int) after, (int) upTo);
    }

    @Override
    public Map<String, Long> lastPositions(Collection<String> workers) {
        return among(workers, lastPositions);
    }

    @Override
    public Map<String, List<PastOffer>> latest(Collection<String> workers, int most) {
        Map<String, List<PastOffer>> latest = among(workers, byWorker);
        latest.replaceAll((worker, own) -> last(most, own));
        return latest;
    }

    @Override
    public List<PastOffer> latestAt(String site, int most) {
        return last(most, bySite.getOrDefault(site, List.of()));
    }

    private static List<PastOffer> last(int most, List<PastOffer> offers) {
        return offers.subList(Math.max(0, offers.size() - most), offers.size());
    }

    private static <V> Map<String, V> among(Collection<String> workers, Map<String, V> values) {
        Map<String, V> found = new HashMap<>();
        workers.forEach(worker -> found.computeIfAbsent(worker, values::get));
        return found;
    }
}

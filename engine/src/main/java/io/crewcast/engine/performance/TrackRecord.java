package io.crewcast.engine.performance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a worker's completions have shown.
 *
 * @param deliveries how many assignments this rests on, no-shows included
 * @param reputation the mean share of the agreed quality that was delivered, drawn toward a newcomer's, from 0 to 1
 * @param model the model of the share delivered; null until there is a delivery
 */
public record TrackRecord(
        int deliveries, double reputation, @Nullable PerformanceModel model) {
    /** Older deliveries are forgotten, since people change. */
    public static final int REMEMBERED = 200;

    public static final TrackRecord NEWCOMER = new TrackRecord(0, 0.8, null);

    /** How many deliveries the newcomer's reputation counts for, and after how many the model counts as much as reputation. */
    private static final double PRIOR_WEIGHT = 2;

    private static final double TRUSTED_AFTER = 5;

    /** Each worker's deliveries are in the order of time, and there is at least one. */
    public static Map<String, TrackRecord> learn(Map<String, List<Delivery>> deliveries, Regression regression) {
        Map<String, List<Trial>> trials = new HashMap<>();
        Map<String, TrackRecord> records = new TreeMap<>();
        deliveries.forEach((worker, own) -> {
            TrackRecord record = NEWCOMER;
            for (Delivery delivery : own.subList(Math.max(0, own.size() - REMEMBERED), own.size())) {
                trials.computeIfAbsent(worker, id -> new ArrayList<>())
                        .add(new Trial(delivery.bundle(), record.reputation, delivery.share()));
                record = record.after(delivery);
            }
            records.put(worker, record);
        });
        Map<String, PerformanceModel> models = regression.fitEach(trials);
        records.replaceAll(
                (worker, record) -> new TrackRecord(record.deliveries, record.reputation, models.get(worker)));
        return records;
    }

    /** The share of the agreed quality to expect on this bundle. */
    public double expectedShare(Bundle bundle) {
        double modelled = model == null ? reputation : Math.max(0, Math.min(1, model.predict(bundle, reputation)));
        return reputation + (modelled - reputation) * deliveries / (deliveries + TRUSTED_AFTER);
    }

    private TrackRecord after(Delivery delivery) {
        return new TrackRecord(
                deliveries + 1, reputation + (delivery.share() - reputation) / (deliveries + 1 + PRIOR_WEIGHT), null);
    }
}

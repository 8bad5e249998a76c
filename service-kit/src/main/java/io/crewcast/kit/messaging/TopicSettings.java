package io.crewcast.kit.messaging;

import io.crewcast.kit.run.Outage;
import io.crewcast.platform.events.Topic;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;

/** How long each topic keeps its records. */
final class TopicSettings {
    private static final Logger LOG = Logger.getLogger(TopicSettings.class);
    static final Duration DEAD_LETTER_RETENTION = Duration.ofDays(30);
    private static final Duration RETENTION = Duration.ofDays(7);

    /** Kafka deletes and compacts only whole segments, and by default fills one for a week. */
    private static final Map<String, String> TIMELY_REMOVAL = Map.of(
            TopicConfig.SEGMENT_MS_CONFIG, millis(Duration.ofHours(6)),
            TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG, millis(Duration.ofDays(1)),
            // A restore needs a tombstone for as long as it needs any other record.
            TopicConfig.DELETE_RETENTION_MS_CONFIG, millis(RETENTION));

    private TopicSettings() {}

    static Map<String, String> of(Topic topic) {
        Map<String, String> settings = new HashMap<>(TIMELY_REMOVAL);
        settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, topic.compacted() ? "compact" : "delete");
        settings.put(
                TopicConfig.RETENTION_MS_CONFIG,
                millis(topic == Topic.DEAD_LETTERS ? DEAD_LETTER_RETENTION : RETENTION));
        settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Topic.LARGEST_RECORD_BYTES));
        return settings;
    }

    /** For topics that exist. One with a segment time of its own was set up by us or by hand, and is left alone. */
    static void bringUpToDate(Admin admin, List<String> topics) {
        List<AlterConfigOp> changes = TIMELY_REMOVAL.entrySet().stream()
                .map(setting -> new AlterConfigOp(
                        new ConfigEntry(setting.getKey(), setting.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        try {
            Map<ConfigResource, Collection<AlterConfigOp>> outdated = new HashMap<>();
            Kafka.await(admin.describeConfigs(topics.stream()
                                    .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                                    .toList())
                            .all())
                    .forEach((topic, settings) -> {
                        ConfigEntry segment = settings.get(TopicConfig.SEGMENT_MS_CONFIG);
                        if (segment == null || segment.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG) {
                            outdated.put(topic, changes);
                        }
                    });
            Kafka.await(admin.incrementalAlterConfigs(outdated).all());
        } catch (Outage outage) {
            if (!(outage.getCause() instanceof ApiException refusal) || refusal instanceof RetriableException) {
                throw outage;
            }
            LOG.warnf(
                    "Kafka refused to set %s on the topics, so records may outstay their retention. Set them by hand, or grant DescribeConfigs and AlterConfigs (%s)",
                    TIMELY_REMOVAL, refusal);
        }
    }

    private static String millis(Duration time) {
        return Long.toString(time.toMillis());
    }
}

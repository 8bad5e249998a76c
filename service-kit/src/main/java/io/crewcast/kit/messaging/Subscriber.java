package io.crewcast.kit.messaging;

import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bean that takes in one topic. A service has at most one for each topic. */
public interface Subscriber {
    Topic topic();

    /** Whether it has any use for events of this type. The others are passed over unread. */
    default boolean wants(@Nullable String type) {
        return true;
    }

    /** Whether nobody waits for such an event's effect. A trickle of them then shares a few transactions a second. */
    default boolean canWait(@Nullable String type) {
        return false;
    }

    /**
     * Gets each event once, in the order of its key, in the transaction that records it in the inbox. An {@link Outage}
     * brings the same events again; any other failure sends the event at fault to the dead letters.
     */
    void handle(Tx tx, List<Received> events);
}

package io.crewcast.platform.events;

import io.crewcast.engine.core.internal.NotPromised;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells a worker that the title, the instructions, the address or the position of its work has changed.
 *
 * @param round the open round in which it has this work, or an offer of it; absent where it is booked for coming rounds
 * @param tasks as they now stand
 */
@NotPromised
public record DirectionsNotice(
        String site, String worker, @Nullable String round, List<TaskDirections> tasks) {}

package io.crewcast.platform.events;

import io.crewcast.engine.core.internal.NotPromised;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells a worker that the title, the instructions, the address or the position of its work has changed.
 *
 * @param round the id of the open round in which the worker has this work, or an offer of it; null where it is booked
 *     for coming rounds
 * @param tasks the directions as they now stand
 */
@NotPromised
public record DirectionsNotice(
        String site, String worker, @Nullable String round, List<TaskDirections> tasks) {}

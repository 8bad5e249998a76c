package io.crewcast.offline.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A contract and its life.
 *
 * @param plan the plan whose signing made it
 * @param terminatedAt absent while it is in force
 */
public record SignedContract(
        String id,
        String plan,
        String site,
        String task,
        String worker,
        Level level,
        Money payment,
        double quality,
        double qualityLossPerLoad,
        Workload workload,
        Instant signedAt,
        @Nullable Instant terminatedAt) {}

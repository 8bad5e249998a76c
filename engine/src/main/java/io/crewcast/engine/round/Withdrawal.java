package io.crewcast.engine.round;

import io.crewcast.engine.core.internal.NotPromised;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A worker who dropped out of a round. It is unpaid, and is no no-show.
 *
 * @param assignment what it gave up; absent if it left before the cut-off
 * @param repairWave the first wave whose plan is sure to know of it, and which may go out even past the site's limit
 */
public record Withdrawal(String worker, @Nullable Assignment assignment, int repairWave) {

    /** Before the cut-off, that is what its contract would have given it. In a pool it had no task yet, and so no jobs. */
    @NotPromised
    public Assignment givenUpIn(RoundTerms round) {
        return assignment != null
                ? assignment
                : round.contractOf(worker)
                        .flatMap(contract -> Optional.ofNullable(contract.task())
                                .map(task -> Assignment.under(contract, task, null)))
                        .orElseGet(() -> new Assignment(worker, List.of(), null, null));
    }
}

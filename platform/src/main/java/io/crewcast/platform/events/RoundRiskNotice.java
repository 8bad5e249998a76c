package io.crewcast.platform.events;

import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.roster.RosterRound;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/**
 * A coming round has gone over its limit, or is no longer over it.
 *
 * @param shift the shift's name, or where the site has no shifts, its start time, like 09:00
 * @param atRisk true if the round has gone over its limit, and false once it is mended
 * @param tasks the tasks that are over their limits, of which there are none once the round is mended
 */
@NotPromised
public record RoundRiskNotice(
        String site,
        Instant startsAt,
        OffsetDateTime localStartsAt,
        String shift,
        boolean atRisk,
        List<RosterRound.TaskInRound> tasks) {

    public RoundRiskNotice mended() {
        return new RoundRiskNotice(site, startsAt, localStartsAt, shift, false, List.of());
    }
}

package io.crewcast.platform.events;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.mending.Opening;
import io.crewcast.engine.mending.Vacancy;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/**
 * A coming round that one worker may claim.
 *
 * @param id the id by which to claim it
 * @param shift the shift's name, or where the site has no shifts, its start time, like 09:00
 * @param tasks the ids of the tasks. With several, the worker is given one at the cut-off.
 * @param payment what the round would pay that worker, in the site's currency
 * @param handOver whether another worker offers its booking. Otherwise the round needs one more.
 * @param directions the title and place of the first three tasks, without their instructions
 */
@NotPromised
public record OpenShift(
        String id,
        String site,
        Instant startsAt,
        Instant endsAt,
        OffsetDateTime localStartsAt,
        OffsetDateTime localEndsAt,
        String shift,
        List<String> tasks,
        Money payment,
        String currency,
        boolean handOver,
        List<TaskDirections> directions) {
    /** One notice lists many shifts, and goes to many workers. */
    private static final int MOST_DIRECTIONS = 3;

    /** With no directions. */
    public OpenShift(
            String id,
            String site,
            Instant startsAt,
            Instant endsAt,
            OffsetDateTime localStartsAt,
            OffsetDateTime localEndsAt,
            String shift,
            List<String> tasks,
            Money payment,
            String currency,
            boolean handOver) {
        this(
                id,
                site,
                startsAt,
                endsAt,
                localStartsAt,
                localEndsAt,
                shift,
                tasks,
                payment,
                currency,
                handOver,
                List.of());
    }

    public static OpenShift of(Vacancy vacancy, Opening opening) {
        Site site = vacancy.site();
        DatedRound round = vacancy.round();
        return new OpenShift(
                RoundId.of(site, round).text(),
                site.id(),
                round.startsAt().toInstant(),
                round.endsAt().toInstant(),
                round.startsAt(),
                round.endsAt(),
                round.shift(),
                opening.terms().qualityByTask().keySet().stream().sorted().toList(),
                opening.terms().payment(),
                site.currency(),
                opening.handedOverBy() != null,
                vacancy.siteTasks().stream()
                        .filter(task -> opening.terms().qualityByTask().containsKey(task.id()))
                        .limit(MOST_DIRECTIONS)
                        .map(task -> new TaskDirections(
                                task.id(), task.title(), null, task.address(), task.position(), null))
                        .toList());
    }
}

package io.crewcast.platform.api;

import io.crewcast.engine.policy.Job;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.round.Phase;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields that mean the same throughout the API. A component with no {@code @param} of its own takes the one here
 * that has its name and its type, {@link Nullable} included. So a field that may be null says itself what that means.
 *
 * @param site the site's id
 * @param worker the worker's id
 * @param task the task's id, which is unique within its site
 * @param round the round's id
 * @param phase how far the round has come
 * @param startsAt when the round starts, in UTC
 * @param endsAt when the round ends, in UTC
 * @param localStartsAt when the round starts, on the site's clock
 * @param localEndsAt when the round ends, on the site's clock
 * @param currency the currency of the amounts beside it, such as EUR
 * @param jobs the work: one task, or a bundle that is taken or left whole
 * @param level HARD if the worker delivers its full quality whatever its other load, and SOFT if the quality falls with that load
 * @param maxShortfallRisk the task's limit: the highest chance of a shortfall that is accepted, from 0 to 1
 * @param modelVersion the version of the acceptance model that was used
 * @param serverTime the server's time at this reply, by which a phone with a wrong clock can count down to a deadline
 * @param next the {@code cursor} for the following page; null on the last one
 */
record CommonFields(
        String site,
        String worker,
        String task,
        String round,
        Phase phase,
        Instant startsAt,
        Instant endsAt,
        OffsetDateTime localStartsAt,
        OffsetDateTime localEndsAt,
        String currency,
        List<Job> jobs,
        Level level,
        double maxShortfallRisk,
        long modelVersion,
        Instant serverTime,
        @Nullable String next) {}

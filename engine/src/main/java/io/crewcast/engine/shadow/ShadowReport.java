package io.crewcast.engine.shadow;

import io.crewcast.engine.core.Money;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Crewcast would have done in a site's settled shadow rounds, beside what happened.
 *
 * @param site the site's id
 * @param currency of every amount, such as EUR
 * @param rounds how many rounds the figures are over
 * @param total over all of them
 * @param byTask the same for each task, in the order of their ids
 * @param byRound the same for each round, the earliest first
 * @param worstRound the first of the rounds in which most tasks fell short; absent if none did
 * @param booked the workers whom Crewcast would have booked, in the order of their ids
 * @param notes what the figures rest on and leave out, in sentences
 */
public record ShadowReport(
        String site,
        String currency,
        int rounds,
        ShadowFigures total,
        List<ShadowOfTask> byTask,
        List<ShadowOfRound> byRound,
        @Nullable ShadowOfRound worstRound,
        List<ShadowOfWorker> booked,
        List<String> notes) {

    /**
     * One task over the report's rounds.
     *
     * @param task the task's id
     * @param figures over the rounds in which it had work
     */
    public record ShadowOfTask(String task, ShadowFigures figures) {}

    /**
     * One of the report's rounds.
     *
     * @param round the round's id. Its own route shows who was booked, and each offer.
     * @param localStartsAt its start, on the site's clock
     * @param figures over its tasks
     */
    public record ShadowOfRound(String round, OffsetDateTime localStartsAt, ShadowFigures figures) {}

    /**
     * One worker over the report's rounds.
     *
     * @param worker the worker's id
     * @param bookings the rounds for which it would have been booked
     * @param came how many of those it checked in to
     * @param pay what its contract would have paid, in the site's currency
     */
    public record ShadowOfWorker(String worker, int bookings, int came, Money pay) {}
}

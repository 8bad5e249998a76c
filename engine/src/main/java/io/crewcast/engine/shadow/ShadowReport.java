package io.crewcast.engine.shadow;

import io.crewcast.engine.core.Money;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Crewcast would have done in a site's settled shadow rounds, beside what happened.
 *
 * @param rounds how many rounds the figures are over
 * @param total the figures over all of those rounds
 * @param byTask the figures for each task, in the order of their ids
 * @param byRound the figures for each round, the earliest first
 * @param worstRound the first of the rounds in which most tasks fell short; null if none did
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
     * @param figures the figures over the rounds in which the task had work
     */
    public record ShadowOfTask(String task, ShadowFigures figures) {}

    /**
     * One of the report's rounds.
     *
     * @param round the round's id. Its own route shows who was booked, and each offer.
     *
     * @param figures the figures over the round's tasks
     */
    public record ShadowOfRound(String round, OffsetDateTime localStartsAt, ShadowFigures figures) {}

    /**
     * One worker over the report's rounds.
     *
     * @param bookings for how many rounds the worker would have been booked
     * @param came to how many of those rounds the worker checked in
     * @param pay what the worker's contract would have paid, in the site's currency
     */
    public record ShadowOfWorker(String worker, int bookings, int came, Money pay) {}
}

package io.crewcast.engine.catalogue;

import static io.crewcast.engine.catalogue.internal.Setting.Section.CONTRACTS;
import static io.crewcast.engine.catalogue.internal.Setting.Section.GAPS;
import static io.crewcast.engine.catalogue.internal.Setting.Section.HOURS;
import static io.crewcast.engine.catalogue.internal.Setting.Section.MONEY;
import static io.crewcast.engine.catalogue.internal.Setting.Section.REVIEWS;
import static io.crewcast.engine.catalogue.internal.Setting.Section.ROUNDS;
import static io.crewcast.engine.catalogue.internal.Setting.Section.STAFF;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.internal.Setting;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.Shift;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place where tasks recur, and the rules of its rounds. A setting's column, API field and console field all follow
 * from its component here.
 *
 * @param id the site's id
 * @param timeZone the zone of the site's clock, such as Europe/Paris, for its schedule, its dates, and times written
 *     without a zone; null for UTC
 * @param schedule five cron fields that say when rounds start. With neither these nor shifts, an operator opens each
 *     round.
 * @param roundMinutes how long the work lasts in a round that belongs to no shift, in minutes
 * @param checkInMinutes how long before a round's start its check-in opens, in minutes
 * @param offerSeconds how long an offer stands, in seconds
 * @param maxWaves the most waves of offers in a round
 * @param policy the rule by which offers are chosen to fill gaps
 * @param method the solver for the waves of COVER and MAX_QUALITY. CP_SAT also places a pool.
 * @param confidence how sure a wave of offers should be to close a gap, from 0 to 1. A plan under MIN_TOTAL_COST covers
 *     each task that often.
 * @param currency the currency of the site's amounts, such as EUR. Nothing is converted.
 * @param standardIncentive what is added to every price, in the site's currency
 * @param minReward the least that an offer or a contract pays for a round, in the site's currency
 * @param maxDistance the furthest from a task that a worker is offered it, in kilometres; null for any distance
 * @param staff how many of the site's own people are available in a round, for the policy ENGAGEMENT
 * @param staffCost what one member of staff costs for one round, in the site's currency
 * @param staffProductivity the quality that one member of staff delivers
 * @param crew whether contracts are for one task each, for a pool that all tasks share, or for some weekly shifts
 * @param termDays how long a contract runs, in days; null for no end
 * @param renewal MANUAL if an operator asks for each renewal, PROPOSE if it is drafted for an operator to sign, and
 *     AUTO if it is signed too
 * @param renewDays how often a renewal is due, in days
 * @param minHourlyPay the least that an offer or a contract pays for each hour of a round, in the site's currency
 * @param offerFloor COST keeps each offer at or above its worker's cost plus least profit, and MIN_REWARD drops that
 *     rule
 * @param maxOffersPerPlace the most personal offers in a wave, for each place to fill
 * @param closedOn the site's dates that have no scheduled round, and from which nothing is learned
 * @param checkInRadius how far from the nearest task a check-in may be without a review, in kilometres; null for any
 *     distance
 * @param consent whether a contract holds only once its worker accepts it
 * @param approval MANUAL holds each completion for review, and AUTO does not
 * @param reviewHours after how many hours a held completion is approved, if nobody has decided
 * @param absence whose staying away counts as an absence: ANY worker's, or only that of one who was BOOKED
 * @param expectedAttendance the share of workers who come, from 0 to 1, for a site with little or no history; null for
 *     no such guess
 * @param maxHoursPerWeek the most hours that a worker is booked for in a week, counting all sites; null for no limit
 * @param minRestHours the least hours of rest between two of a worker's days of work, counting all sites; null for no
 *     limit
 * @param maxDaysInARow the most days in a row that a worker is booked for, counting all sites; null for no limit
 * @param openShiftDays how many days after today workers see the rounds that need more people; null if they see none
 * @param standbyPay the share of their price for which spare workers are sent home at the cut-off, from 0 to 1; null
 *     keeps them all at work
 * @param callIns whether offers may also go to workers who have not checked in
 * @param shifts the named times of day at which the site has rounds, in place of a schedule
 * @param shadow whether Crewcast only tries the site out: it decides as usual, but tells no worker and pays nobody
 */
public record Site(
        String id,

        @Setting(in = ROUNDS, label = "Time zone", hint = "Such as Europe/Paris") @Nullable
        ZoneId timeZone,

        @Setting(in = ROUNDS, label = "Schedule", hint = "Cron, such as 0 18-21 * * *") @Nullable
        String schedule,

        @Setting(in = ROUNDS, label = "Round length", hint = "In minutes")
        int roundMinutes,

        @Setting(in = ROUNDS, label = "Check-in opens", hint = "Minutes before the start")
        int checkInMinutes,

        @Setting(in = GAPS, label = "Time to answer", hint = "In seconds")
        int offerSeconds,

        @Setting(in = GAPS, label = "Waves of offers", hint = "At most, in a round")
        int maxWaves,

        @Setting(in = GAPS, label = "Policy", hint = "Cover suits most sites")
        PolicyKind policy,

        @Setting(in = GAPS, label = "Solver", hint = "Auto, unless you compare methods")
        Method method,

        @Setting(in = GAPS, label = "Confidence", hint = "Of closing a gap, from 0 to 1")
        double confidence,

        @Setting(in = MONEY, label = "Currency", hint = "Such as USD")
        String currency,

        @Setting(in = MONEY, label = "Standard incentive", hint = "Added to each price")
        double standardIncentive,

        @Setting(in = MONEY, label = "Least reward", hint = "For offers and contracts")
        Money minReward,

        @Setting(in = GAPS, label = "Furthest offer", hint = "In km; empty for any") @Nullable
        Double maxDistance,

        @Setting(in = STAFF, label = "Staff", hint = "Available in a round")
        int staff,

        @Setting(in = STAFF, label = "Cost of each", hint = "For a round")
        Money staffCost,

        @Setting(in = STAFF, label = "Quality of each", hint = "On the scale of the targets")
        double staffProductivity,

        @Setting(in = CONTRACTS, label = "Crew", hint = "Pooled keeps the same promise for less")
        CrewKind crew,

        @Setting(in = CONTRACTS, label = "Term", hint = "In days, such as 28; empty for no end") @Nullable
        Integer termDays,

        @Setting(in = CONTRACTS, label = "Renewal", hint = "Auto signs it; propose leaves that to you")
        RenewalKind renewal,

        @Setting(in = CONTRACTS, label = "Renew every", hint = "In days")
        int renewDays,

        @Setting(in = MONEY, label = "Least hourly pay", hint = "For offers and contracts")
        Money minHourlyPay,

        @Setting(in = MONEY, label = "Floor of an offer", hint = "Cost keeps it above the worker's own cost")
        OfferFloor offerFloor,

        @Setting(in = GAPS, label = "Offers for each place", hint = "At most, in a wave")
        int maxOffersPerPlace,

        @Setting(in = ROUNDS, label = "Closed on", hint = "Dates, such as 2026-12-25, 2027-01-01")
        List<LocalDate> closedOn,

        @Setting(in = REVIEWS, label = "Check-in radius", hint = "Km from the nearest task; empty for any") @Nullable
        Double checkInRadius,

        @Setting(in = CONTRACTS, label = "Consent", hint = "A contract holds only once its worker accepts")
        boolean consent,

        @Setting(in = REVIEWS, label = "Approval", hint = "Manual holds each completion for review")
        Approval approval,

        @Setting(in = REVIEWS, label = "Time to review", hint = "In hours; then held work is approved")
        double reviewHours,

        @Setting(in = CONTRACTS, label = "Absence", hint = "Booked learns only from those who were booked")
        Absence absence,

        @Setting(in = CONTRACTS, label = "Expected attendance", hint = "From 0 to 1, until there is history") @Nullable
        Double expectedAttendance,

        @Setting(in = HOURS, label = "Hours in a week", hint = "At most, for each worker; empty for any") @Nullable
        Double maxHoursPerWeek,

        @Setting(in = HOURS, label = "Rest", hint = "Least hours between two days of work") @Nullable
        Double minRestHours,

        @Setting(in = HOURS, label = "Days in a row", hint = "At most; empty for any") @Nullable
        Integer maxDaysInARow,

        @Setting(in = GAPS, label = "Open shifts", hint = "Days ahead that workers see them; empty for none") @Nullable
        Integer openShiftDays,

        @Setting(in = MONEY, label = "Standby pay", hint = "Share of a spare worker's price; empty keeps them all")
        @Nullable
        Double standbyPay,

        @Setting(in = GAPS, label = "Call-ins", hint = "Also ask those who have not checked in")
        boolean callIns,

        List<Shift> shifts,

        @Setting(in = ROUNDS, label = "Shadow", hint = "Decide, but tell no worker and pay nobody")
        boolean shadow) {

    static final int WEEK_HOURS = 7 * 24;
    private static final int MOST_DAYS_IN_A_ROW = 31;
    private static final int WEEK_MINUTES = 7 * 24 * 60;
    private static final int YEAR_HOURS = 365 * 24;

    public Site {
        Require.id("id", id);
        Require.between("roundMinutes", roundMinutes, 1, WEEK_MINUTES);
        Require.between("checkInMinutes", checkInMinutes, 1, WEEK_MINUTES);
        Require.between("offerSeconds", offerSeconds, 1, WEEK_MINUTES * 60);
        Require.between("maxWaves", maxWaves, 0, 50);
        Require.present("policy", policy);
        Require.present("method", method);
        Require.probability("confidence", confidence);
        if (!Require.present("currency", currency).matches("[A-Z]{3}")) {
            throw new InvalidInput("currency", "is '" + currency + "', but must be a code such as USD or EUR");
        }
        Require.notNegative("standardIncentive", standardIncentive);
        Require.notNegative("minReward", minReward);
        if (maxDistance != null) {
            Require.notNegative("maxDistance", maxDistance);
        }
        Require.between("staff", staff, 0, 100_000);
        Require.notNegative("staffCost", staffCost);
        Require.positive("staffProductivity", staffProductivity);
        Require.present("crew", crew);
        if (termDays != null) {
            Require.between("termDays", termDays, 1, Term.MOST_DAYS);
        }
        Require.present("renewal", renewal);
        Require.between("renewDays", renewDays, 1, Term.MOST_DAYS);
        Require.notNegative("minHourlyPay", minHourlyPay);
        Require.present("offerFloor", offerFloor);
        Require.between("maxOffersPerPlace", maxOffersPerPlace, 1, 100_000);
        Require.present("closedOn", closedOn).forEach(day -> Require.present("closedOn", day));
        closedOn = closedOn.stream().distinct().sorted().toList();
        if (checkInRadius != null) {
            Require.positive("checkInRadius", checkInRadius);
        }
        Require.present("approval", approval);
        Require.between("reviewHours", reviewHours, 0, YEAR_HOURS);
        Require.present("absence", absence);
        if (expectedAttendance != null) {
            Require.positive("expectedAttendance", Require.probability("expectedAttendance", expectedAttendance));
        }
        if (maxHoursPerWeek != null) {
            Require.between("maxHoursPerWeek", maxHoursPerWeek, 0, WEEK_HOURS);
        }
        if (minRestHours != null) {
            Require.between("minRestHours", minRestHours, 0, WEEK_HOURS);
        }
        if (maxDaysInARow != null) {
            Require.between("maxDaysInARow", maxDaysInARow, 1, MOST_DAYS_IN_A_ROW);
        }
        if (openShiftDays != null) {
            Require.between("openShiftDays", openShiftDays, 0, Term.YEAR_DAYS);
        }
        if (standbyPay != null) {
            Require.between("standbyPay", standbyPay, 0, 1);
        }
        shifts = Shift.ofOneSite(Require.present("shifts", shifts));
        if (schedule != null && !shifts.isEmpty()) {
            throw new InvalidInput(
                    "schedule",
                    "is '" + schedule + "' at site '" + id
                            + "', but a site has either a schedule or shifts. Empty its schedule to use shifts, or delete the shifts");
        }
    }

    /** With no shifts, and no rules on working time. */
    public Site(
            String id,
            @Nullable ZoneId timeZone,
            @Nullable String schedule,
            int roundMinutes,
            int checkInMinutes,
            int offerSeconds,
            int maxWaves,
            PolicyKind policy,
            Method method,
            double confidence,
            String currency,
            double standardIncentive,
            Money minReward,
            @Nullable Double maxDistance,
            int staff,
            Money staffCost,
            double staffProductivity,
            CrewKind crew,
            @Nullable Integer termDays,
            RenewalKind renewal,
            int renewDays,
            Money minHourlyPay,
            OfferFloor offerFloor,
            int maxOffersPerPlace,
            List<LocalDate> closedOn,
            @Nullable Double checkInRadius,
            boolean consent,
            Approval approval,
            double reviewHours) {
        this(
                id,
                timeZone,
                schedule,
                roundMinutes,
                checkInMinutes,
                offerSeconds,
                maxWaves,
                policy,
                method,
                confidence,
                currency,
                standardIncentive,
                minReward,
                maxDistance,
                staff,
                staffCost,
                staffProductivity,
                crew,
                termDays,
                renewal,
                renewDays,
                minHourlyPay,
                offerFloor,
                maxOffersPerPlace,
                closedOn,
                checkInRadius,
                consent,
                approval,
                reviewHours,
                Absence.ANY,
                null,
                null,
                null,
                null,
                null,
                null,
                false,
                List.of(),
                false);
    }

    /** With a crew for each task, on contracts that have no end, and with no offer below cost. */
    public Site(
            String id,
            @Nullable ZoneId timeZone,
            @Nullable String schedule,
            int roundMinutes,
            int checkInMinutes,
            int offerSeconds,
            int maxWaves,
            PolicyKind policy,
            Method method,
            double confidence,
            String currency,
            double standardIncentive,
            Money minReward,
            @Nullable Double maxDistance,
            int staff,
            Money staffCost,
            double staffProductivity) {
        this(
                id,
                timeZone,
                schedule,
                roundMinutes,
                checkInMinutes,
                offerSeconds,
                maxWaves,
                policy,
                method,
                confidence,
                currency,
                standardIncentive,
                minReward,
                maxDistance,
                staff,
                staffCost,
                staffProductivity,
                CrewKind.PER_TASK,
                null,
                RenewalKind.MANUAL,
                7,
                Money.ZERO,
                OfferFloor.COST,
                5,
                List.of(),
                null,
                false,
                Approval.AUTO,
                72);
    }

    public static Site named(String id) {
        return new Site(
                id,
                null,
                null,
                60,
                10,
                60,
                5,
                PolicyKind.COVER,
                Method.AUTO,
                0.95,
                "USD",
                0.10,
                Money.ZERO,
                null,
                0,
                Money.ZERO,
                1);
    }

    /** In the site's time zone, or with none, at the offset that the time is written in. */
    public OffsetDateTime localTime(OffsetDateTime time) {
        return timeZone == null ? time : time.atZoneSameInstant(timeZone).toOffsetDateTime();
    }

    public LocalDate dateOf(OffsetDateTime time) {
        return localTime(time).toLocalDate();
    }

    /** The site's own date at this instant. */
    public LocalDate dayAt(Instant time) {
        return LocalDate.ofInstant(time, zone());
    }

    /** What the site's clocks show at this instant. */
    public OffsetDateTime timeAt(Instant time) {
        return OffsetDateTime.ofInstant(time, zone());
    }

    /** Nobody can accept a contract that it has not heard of, so a shadow site asks only once it is live. */
    @NotPromised
    public boolean asksConsent() {
        return consent && !shadow;
    }

    public ZoneId zone() {
        return requireNonNullElse(timeZone, ZoneOffset.UTC);
    }

    public Site recruiting(PolicyKind by, int waves) {
        return copy(by, waves, crew, termDays, renewal, renewDays, shifts, shadow);
    }

    public Site contracting(CrewKind kind, @Nullable Integer term, RenewalKind renewedBy, int everyDays) {
        return copy(policy, maxWaves, kind, term, renewedBy, everyDays, shifts, shadow);
    }

    public Site withShifts(List<Shift> others) {
        return copy(policy, maxWaves, crew, termDays, renewal, renewDays, others, shadow);
    }

    /** Out of the shadow, for a simulation, whose workers hear of everything. */
    @NotPromised
    public Site live() {
        return shadow ? copy(policy, maxWaves, crew, termDays, renewal, renewDays, shifts, false) : this;
    }

    /** In place of any of the same name. */
    public Site withShift(Shift shift) {
        return withShifts(Stream.concat(shifts.stream().filter(other -> !other.isNamed(shift.id())), Stream.of(shift))
                .toList());
    }

    private Site copy(
            PolicyKind by,
            int waves,
            CrewKind kind,
            @Nullable Integer term,
            RenewalKind renewedBy,
            int everyDays,
            List<Shift> week,
            boolean inShadow) {
        return new Site(
                id,
                timeZone,
                schedule,
                roundMinutes,
                checkInMinutes,
                offerSeconds,
                waves,
                by,
                method,
                confidence,
                currency,
                standardIncentive,
                minReward,
                maxDistance,
                staff,
                staffCost,
                staffProductivity,
                kind,
                term,
                renewedBy,
                everyDays,
                minHourlyPay,
                offerFloor,
                maxOffersPerPlace,
                closedOn,
                checkInRadius,
                consent,
                approval,
                reviewHours,
                absence,
                expectedAttendance,
                maxHoursPerWeek,
                minRestHours,
                maxDaysInARow,
                openShiftDays,
                standbyPay,
                callIns,
                week,
                inShadow);
    }
}

package io.crewcast.engine.catalogue;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.solve.Method;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A place where tasks recur, and the rules of its rounds.
 *
 * @param timeZone for the schedule, and for times written without a zone; UTC when absent
 * @param schedule five cron fields that say when rounds start; without one, an operator opens each round
 * @param confidence how sure a wave of offers should be to close a gap
 * @param maxDistance in kilometres
 * @param staffProductivity the quality that one member of staff delivers
 */
public record Site(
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
    private static final int WEEK_MINUTES = 7 * 24 * 60;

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

    public ZoneId zone() {
        return requireNonNullElse(timeZone, ZoneOffset.UTC);
    }

    public Site recruiting(PolicyKind by, int waves) {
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
                staffProductivity);
    }
}

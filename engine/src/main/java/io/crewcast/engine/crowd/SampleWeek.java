package io.crewcast.engine.crowd;

import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Approval;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.OfferFloor;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.week.WeeklyShift;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** A made-up courier co-operative. Riders are free at different times and paid by the hour, and Friday needs more than Monday. */
@NotPromised
public final class SampleWeek {

    private static final int WEEKS = 9;
    private static final int RIDERS = 36;
    private static final String SITE = "centre";
    private static final ZoneId ZONE = ZoneId.of("Europe/Amsterdam");

    private static final List<Shift> SHIFTS = List.of(
            new Shift("lunch", Weekday.in("MON-SUN"), "11:00", "14:00"),
            new Shift("dinner", Weekday.in("MON-SUN"), "17:30", "21:30"),
            new Shift("late", Weekday.in("FRI-SAT"), "22:00", "01:00", 1.25));

    private static final List<Need> DEMAND = List.of(
            new Need("dinner", null, 3, null),
            new Need("dinner", "FRI", 5, null),
            new Need("dinner", "SAT", 5, null),
            new Need("dinner", "SUN", 4, null));

    private SampleWeek() {}

    /** Its history says of every rider who was free for a round whether it came. */
    public static Campaign endingOn(LocalDate lastDay, long seed) {
        Random random = new Random(seed);
        Site site = site();
        List<DatedRound> rounds = SiteCalendar.scheduled(site)
                .between(lastDay.minusWeeks(WEEKS).plusDays(1), lastDay)
                .toList();
        List<Worker> riders = new ArrayList<>();
        List<Presence> history = new ArrayList<>();
        for (int number = 1; number <= RIDERS; number++) {
            Worker rider = rider("rider-" + (number < 10 ? "0" : "") + number, random);
            double chance = Family.LOGISTIC.chance(1.9 + 0.7 * random.nextGaussian());
            Predicate<WeeklyShift> free = Eligibility.availability(rider);
            riders.add(rider);
            rounds.stream()
                    .filter(round -> free.test(round.weekly()))
                    .forEach(round -> history.add(
                            new Presence(round.startsAt(), SITE, rider.id(), null, random.nextDouble() < chance)));
        }
        Task deliveries = new Task(
                SITE, "deliveries", 2, Money.of("280"), 0.1, 0.1, 1, new Position(52.37, 4.89), 1, 0, 1, 1, List.of());
        return new Campaign(List.of(site), List.of(deliveries.withDemand(DEMAND)), riders, history, List.of());
    }

    private static Worker rider(String id, Random random) {
        List<String> free = SHIFTS.stream()
                .flatMap(shift -> shift.days().stream().map(day -> new WeeklyShift(day, shift.id()).toString()))
                .filter(weekly -> random.nextBoolean())
                .toList();
        return new Worker(
                id,
                1,
                0,
                0,
                0,
                1.5,
                0.3,
                null,
                List.of(),
                null,
                null,
                List.of(),
                free,
                random.nextInt(1400, 1600) / 100.0,
                null);
    }

    private static Site site() {
        return new Site(
                SITE,
                ZONE,
                null,
                60,
                10,
                60,
                5,
                PolicyKind.COVER,
                Method.AUTO,
                0.95,
                "EUR",
                0.10,
                Money.ZERO,
                null,
                0,
                Money.ZERO,
                1,
                CrewKind.ROSTERED,
                Term.USUAL_DAYS,
                RenewalKind.AUTO,
                7,
                Money.of("14"),
                OfferFloor.COST,
                5,
                List.of(),
                null,
                false,
                Approval.AUTO,
                72,
                Absence.BOOKED,
                null,
                20.0,
                11.0,
                5,
                null,
                null,
                false,
                SHIFTS,
                false);
    }
}

package io.crewcast.engine.week;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Approval;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.OfferFloor;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.worktime.WorkingTime;
import java.lang.reflect.RecordComponent;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Small rostered sites, and their people. */
public final class Weeks {

    public static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);
    public static final Wishes WISHES = Wishes.of(Objective.MIN_COST, Method.AUTO);
    public static final Limits LIMITS = Limits.ofWork(3_000_000, 1);

    private Weeks() {}

    public static Shift shift(String name, String days, String start, String end) {
        return new Shift(name, Weekday.in(days), start, end);
    }

    /** It has no history, and expects nine in ten to come. */
    public static Site site(String id, String zone, WorkingTime rules, Shift... shifts) {
        return site(id, zone, Absence.BOOKED, rules, shifts);
    }

    public static Site site(String id, String zone, Absence absence, WorkingTime rules, Shift... shifts) {
        return new Site(
                id,
                ZoneId.of(zone),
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
                14,
                RenewalKind.AUTO,
                7,
                Money.ZERO,
                OfferFloor.COST,
                5,
                List.of(),
                null,
                false,
                Approval.AUTO,
                72,
                absence,
                0.9,
                rules.maxHoursPerWeek(),
                rules.minRestHours(),
                rules.maxDaysInARow(),
                null,
                null,
                false,
                List.of(shifts),
                false);
    }

    public static Worker hourly(String id, double rate, String... available) {
        return new Worker(
                id, 1, 0, 0, 0, 0, 0.3, null, List.of(), null, null, List.of(), List.of(available), rate, null);
    }

    public static Task task(Site site, double heads, Need... demand) {
        return Task.named(site.id(), "work", heads, Money.of("1000")).withDemand(List.of(demand));
    }

    /** Recounted with none of the engine's own rules. */
    public static void assertWithinTheRules(String name, Site rules, Set<DatedRound> held) {
        List<DatedRound> rounds =
                held.stream().sorted(Comparator.comparing(DatedRound::startsAt)).toList();
        for (int i = 1; i < rounds.size(); i++) {
            DatedRound before = rounds.get(i - 1);
            assertThat((double) Duration.between(before.endsAt(), rounds.get(i).startsAt())
                            .toHours())
                    .as(name + ": rest")
                    .isGreaterThanOrEqualTo(before.day().equals(rounds.get(i).day()) ? 0 : rules.minRestHours());
        }
        assertThat(rounds.stream()
                        .collect(Collectors.groupingBy(
                                round -> round.day().with(DayOfWeek.MONDAY),
                                Collectors.summingLong(round -> round.length().toHours())))
                        .values())
                .as(name + ": hours")
                .allMatch(hours -> hours <= rules.maxHoursPerWeek());
        Set<LocalDate> days = rounds.stream().map(DatedRound::day).collect(Collectors.toSet());
        assertThat(days)
                .as(name + ": days in a row")
                .noneMatch(day ->
                        day.datesUntil(day.plusDays(rules.maxDaysInARow() + 1)).allMatch(days::contains));
    }

    /** A copy with one of its settings changed. */
    public static Site with(Site site, String setting, Object value) {
        RecordComponent[] fields = Site.class.getRecordComponents();
        try {
            Object[] values = new Object[fields.length];
            for (int i = 0; i < fields.length; i++) {
                values[i] = fields[i].getName().equals(setting)
                        ? value
                        : fields[i].getAccessor().invoke(site);
            }
            return Site.class
                    .getConstructor(
                            Stream.of(fields).map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(setting, e);
        }
    }
}

package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.catalogue.Approval;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.OfferFloor;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Method;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sites for tests. */
public final class Sites {
    private Sites() {}

    public static Site scheduled(String id, String cron, int minutes) {
        return new Site(
                id,
                ZoneId.of("Europe/Paris"),
                cron,
                minutes,
                10,
                60,
                5,
                PolicyKind.COVER,
                Method.AUTO,
                0.95,
                "USD",
                0.1,
                Money.ZERO,
                null,
                0,
                Money.ZERO,
                1);
    }

    public static Site paying(Money minReward, Money hourly, OfferFloor floor, int offersPerPlace) {
        return new Site(
                "s",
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
                0.1,
                minReward,
                null,
                0,
                Money.ZERO,
                1,
                CrewKind.PER_TASK,
                null,
                RenewalKind.MANUAL,
                7,
                hourly,
                floor,
                offersPerPlace,
                List.of(),
                null,
                false,
                Approval.AUTO,
                72);
    }

    public static Site in(ZoneId zone, String cron, LocalDate... closedOn) {
        return new Site(
                "s",
                zone,
                cron,
                60,
                10,
                60,
                5,
                PolicyKind.COVER,
                Method.AUTO,
                0.95,
                "USD",
                0.1,
                Money.ZERO,
                null,
                0,
                Money.ZERO,
                1,
                CrewKind.PER_TASK,
                null,
                RenewalKind.MANUAL,
                7,
                Money.ZERO,
                OfferFloor.COST,
                5,
                List.of(closedOn),
                null,
                false,
                Approval.AUTO,
                72);
    }

    public static Site payingIn(String currency, CrewKind crew) {
        return new Site(
                        "s",
                        null,
                        null,
                        60,
                        10,
                        60,
                        5,
                        PolicyKind.COVER,
                        Method.AUTO,
                        0.95,
                        currency,
                        0.1,
                        Money.of("0.50"),
                        null,
                        2,
                        Money.of("3.30"),
                        1)
                .contracting(crew, null, RenewalKind.MANUAL, 7);
    }

    /** With these settings in place of its own. */
    public static Site with(Site site, Map<String, Object> settings) {
        RecordComponent[] parts = Site.class.getRecordComponents();
        try {
            Object[] values = new Object[parts.length];
            for (int i = 0; i < parts.length; i++) {
                values[i] = settings.getOrDefault(
                        parts[i].getName(), parts[i].getAccessor().invoke(site));
            }
            return Site.class
                    .getConstructor(
                            Stream.of(parts).map(RecordComponent::getType).toArray(Class[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Site reviewing(Site site, Double radius, Approval approval, double hours) {
        return new Site(
                site.id(),
                site.timeZone(),
                site.schedule(),
                site.roundMinutes(),
                site.checkInMinutes(),
                site.offerSeconds(),
                site.maxWaves(),
                site.policy(),
                site.method(),
                site.confidence(),
                site.currency(),
                site.standardIncentive(),
                site.minReward(),
                site.maxDistance(),
                site.staff(),
                site.staffCost(),
                site.staffProductivity(),
                site.crew(),
                site.termDays(),
                site.renewal(),
                site.renewDays(),
                site.minHourlyPay(),
                site.offerFloor(),
                site.maxOffersPerPlace(),
                site.closedOn(),
                radius,
                false,
                approval,
                hours);
    }
}

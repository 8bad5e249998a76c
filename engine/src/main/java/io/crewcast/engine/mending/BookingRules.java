package io.crewcast.engine.mending;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.worktime.Breach;
import io.crewcast.engine.worktime.Stint;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What stands between a worker and one more booking, for one round. */
final class BookingRules {

    private final Site site;
    private final DatedRound round;
    private final Stint stint;
    private final Diaries diaries;
    private final Map<String, List<Stint>> hired;

    BookingRules(Site site, DatedRound round, Diaries diaries, List<Hire> hires) {
        this.site = site;
        this.round = round;
        this.stint = Stint.of(round, site);
        this.diaries = diaries;
        this.hired = hires.stream()
                .collect(Collectors.groupingBy(
                        Hire::worker,
                        Collectors.mapping(
                                hire -> Stint.of(hire.startsAt(), hire.endsAt(), site), Collectors.toList())));
    }

    List<Objection> against(Worker worker) {
        List<Objection> found = new ArrayList<>();
        Eligibility.objection(worker, site, round.day()).map(Objection::plain).ifPresent(found::add);
        if (Eligibility.isOff(worker, round.day())) {
            found.add(about(worker, "days_off", "has " + round.day() + " among its days_off", true));
        }
        if (!Eligibility.availability(worker).test(round.weekly())) {
            found.add(about(
                    worker, "available", "is not available for " + round.weekly() + ", by its availability", true));
        }
        for (Breach breach : WorkingTime.of(site, worker).breaches(stint, others(worker))) {
            found.add(about(
                    worker,
                    breach.rule().name().toLowerCase(Locale.ROOT),
                    breach.inWords(),
                    breach.rule() != Breach.Rule.ONE_PLACE_AT_A_TIME));
        }
        return found;
    }

    double hoursOf(Worker worker) {
        return WorkingTime.hoursInTheWeekOf(LocalDate.ofEpochDay(stint.day()), others(worker));
    }

    private List<Stint> others(Worker worker) {
        return diaries.besides(stint, worker, hired.getOrDefault(worker.id(), List.of()));
    }

    private static Objection about(Worker worker, String rule, String words, boolean yields) {
        return new Objection(rule, "Worker '" + worker.id() + "' " + words + ".", yields);
    }
}

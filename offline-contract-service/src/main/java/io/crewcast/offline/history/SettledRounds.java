package io.crewcast.offline.history;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.schedule.ScheduleNews;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.offline.store.LiveRounds;
import io.crewcast.offline.store.ShadowRounds;
import io.crewcast.offline.store.Stirs;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundCorrection;
import io.crewcast.platform.events.RoundOpened;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds each settled round to the history, and to the record of its site's promises. A cancelled round says nothing of either, and only leaves the schedules. */
@Singleton
class SettledRounds implements Subscriber {
    private final CatalogueWriter writer;
    private final Statistics statistics;
    private final ScheduleNews news;

    SettledRounds(CatalogueWriter writer, Statistics statistics, ScheduleNews news) {
        this.news = news;
        this.statistics = statistics;
        this.writer = writer;
    }

    @Override
    public Topic topic() {
        return Topic.ROUND_OUTCOMES;
    }

    @Override
    public void handle(Tx tx, List<Received> events) {

        for (Received event : events) {
            if (event.data() instanceof RoundCorrection correction) {
                siteOf(tx, correction.outcome()).ifPresent(site -> correct(tx, site, correction));
            } else if (event.data() instanceof RoundOutcome round && round.phase() == Phase.SETTLED) {
                siteOf(tx, round).ifPresent(site -> add(tx, site, round));
            } else if (event.data() instanceof RoundOutcome round) {
                Set<String> checkedIn = round.attendees().stream()
                        .map(RoundOutcome.Attendee::worker)
                        .collect(Collectors.toSet());
                claimed(tx, round.site()).ifPresent(site -> news.cancel(tx, site, round.startsAt(), checkedIn));
            } else if (event.data() instanceof RoundOpened round) {
                claimed(tx, round.site()).ifPresent(site -> news.open(tx, site, round));
            }
        }
    }

    /** Claims it, for the change of its history that follows. */
    private static Optional<Site> siteOf(Tx tx, RoundOutcome round) {
        Optional<Site> site = claimed(tx, round.site());
        History.noteChange(tx, round.site());
        return site;
    }

    private static Optional<Site> claimed(Tx tx, String site) {
        Claims.site(tx, site);
        return Catalogue.find(tx, Site.class, Keys.site(site));
    }

    /** Only the reviewed workers' rows change, since an operator may have corrected the others. An erased one stays gone. */
    private void correct(Tx tx, Site site, RoundCorrection correction) {
        RoundOutcome round = correction.outcome();
        List<String> known = Catalogue.workers(tx, correction.workers()).stream()
                .map(Worker::id)
                .toList();
        List<Presence> found = presences(tx, site, History.localTime(tx, site, round.startsAt()), round).stream()
                .filter(row -> known.contains(row.worker()))
                .toList();
        Promises.correct(tx, round);
        ShadowRounds.keep(tx, round);
        if (History.add(tx, found) > 0) {
            statistics.historyChanged(tx, site);
        }
    }

    private void add(Tx tx, Site site, RoundOutcome round) {
        OffsetDateTime start = History.localTime(tx, site, round.startsAt());
        LiveRounds.remove(tx, site.id(), round.startsAt());
        PastRounds.notePlayed(tx, round);
        History.add(tx, presences(tx, site, start, round));

        Screening.PastRound judged = Screening.judge(
                site,
                start,
                round.attendees().size(),
                PastRounds.marks(tx, site.id()).get(round.startsAt()));
        ShadowRounds.keep(tx, round);
        Promises.observe(tx, round, judged.counted());
        Promises.count(tx, site.id(), List.of(judged));
        Promises.publishTurns(tx, site, writer);
        if (site.openShiftDays() != null) {
            Stirs.at(tx, List.of(site.id()));
        }
    }

    private static List<Presence> presences(Tx tx, Site site, OffsetDateTime start, RoundOutcome round) {
        if (round.attendees().isEmpty()) {
            // A round exists only through its rows, and an operator may yet want one that nobody came to.
            return Stream.concat(
                            bookedFor(tx, site, round),
                            Catalogue.workersAt(tx, site.id()).stream().map(Worker::id))
                    .limit(1)
                    .map(worker -> new Presence(start, site.id(), worker, null, false))
                    .toList();
        }
        return round.attendees().stream()
                .map(attendee -> new Presence(start, site.id(), attendee.worker(), attendee.workload(), true))
                .toList();
    }

    /** Where only a booked worker can be absent, a row that says no must not fall on anyone else. */
    private static Stream<String> bookedFor(Tx tx, Site site, RoundOutcome round) {
        DatedRound held = Schedule.roundAt(site, round.startsAt());
        return site.absence() != Absence.BOOKED
                ? Stream.empty()
                : BookingChange.applied(
                                BookingChanges.between(tx, site.id(), held.day(), held.day()),
                                held,
                                Contracts.binding(tx, site.id(), held.day()).stream()
                                        .filter(contract -> contract.runsBetween(held.day(), held.day())
                                                && contract.asAgreed().holds(held))
                                        .toList())
                        .stream()
                        .map(Contract::worker);
    }
}

package io.crewcast.offline.mending;

import io.crewcast.engine.mending.Opening;
import io.crewcast.engine.mending.Openings;
import io.crewcast.engine.mending.Vacancy;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.OpenShift;
import io.crewcast.platform.events.OpenShiftsNotice;
import io.crewcast.platform.events.RoundRiskNotice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What one look at a site's coming rounds has found, and whom to tell of whatever is new in it. */
final class Look {

    private final String site;
    private final Map<Instant, Announced> before;
    private final List<Announced> found = new ArrayList<>();
    private final Map<String, List<OpenShift>> byWorker = new TreeMap<>();

    Look(String site, Map<Instant, Announced> before, Stream<Vacancy> rounds) {
        this.site = site;
        this.before = before;
        rounds.map(this::at).filter(round -> !round.isEmpty()).forEach(found::add);
    }

    List<Announced> found() {
        return found;
    }

    boolean changesNothing() {
        return Set.copyOf(found).equals(Set.copyOf(before.values()));
    }

    /** A round that starts while it is still at risk was not mended, so nothing more is said of it here. */
    List<Envelope> news(Instant now) {
        Map<Instant, RoundRiskNotice> were = warningsIn(before.values());
        Map<Instant, RoundRiskNotice> are = warningsIn(found);
        Stream<RoundRiskNotice> raised = are.values().stream().filter(round -> !were.containsKey(round.startsAt()));
        Stream<RoundRiskNotice> mended = were.values().stream()
                .filter(round ->
                        !are.containsKey(round.startsAt()) && round.startsAt().isAfter(now))
                .map(RoundRiskNotice::mended);
        return Stream.concat(
                        Stream.concat(raised, mended).map(notice -> Envelope.of(Events.ROUND_RISK, site, notice, now)),
                        byWorker.entrySet().stream()
                                .map(open -> Envelope.of(
                                        Events.OPEN_SHIFTS,
                                        open.getKey(),
                                        new OpenShiftsNotice(site, open.getKey(), open.getValue()),
                                        now)))
                .toList();
    }

    /** While nobody may claim an open round, as when its budget is spent, it does not count as announced. */
    private Announced at(Vacancy vacancy) {
        DatedRound round = vacancy.round();
        Instant start = round.startsAt().toInstant();
        Announced was = before.getOrDefault(start, Announced.nothingOf(start));
        boolean open = vacancy.isOpen();
        boolean offered = vacancy.isOffered();
        boolean told = ((open && !was.opened()) || (offered && !was.offered())) && tell(vacancy);
        List<RosterRound.TaskInRound> tasks = vacancy.warnings();
        return new Announced(
                start,
                tasks.isEmpty() ? null : new RoundRiskNotice(site, start, round.startsAt(), round.shift(), true, tasks),
                open && (told || was.opened()),
                offered && (told || was.offered()));
    }

    /** Says whether there is anyone to tell. */
    private boolean tell(Vacancy vacancy) {
        Map<String, Opening> takers = new Openings(vacancy).toAnnounce();
        takers.forEach((worker, opening) ->
                byWorker.computeIfAbsent(worker, first -> new ArrayList<>()).add(OpenShift.of(vacancy, opening)));
        return !takers.isEmpty();
    }

    private static Map<Instant, RoundRiskNotice> warningsIn(Collection<Announced> rounds) {
        Map<Instant, RoundRiskNotice> warnings = new TreeMap<>();
        rounds.stream()
                .flatMap(round -> Stream.ofNullable(round.warning()))
                .forEach(warning -> warnings.put(warning.startsAt(), warning));
        return warnings;
    }
}

package io.crewcast.bench.load;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.roster.RoundId;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long a claim and the list of whom to ask take at a large site, through the gateway. */
public final class ClaimsBenchmark extends OnRig {

    private static final int WORKERS = 2_000;
    private static final int TASKS = 10;
    private static final int NEEDED = 12;
    private static final int WARM_UPS = 15;
    private static final int RUNS = 9;
    private static final Duration TARGET = Duration.ofMillis(300);

    @Override
    public String name() {
        return "claims";
    }

    @Override
    void measure(Rig rig, Results results) {
        results.table(
                "A round whose need has doubled, at a site of 2,000 workers, 10 tasks and 21 weekly shifts: medians, warm",
                "Crew",
                "Workers",
                "Booked",
                "Whom to ask",
                "A claim",
                "A worker's open shifts",
                "Peer: that day's roster",
                "Until the alert",
                "Target");
        site(rig, CrewKind.ROSTERED, true, results);
        site(rig, CrewKind.ROSTERED, false, results);
        site(rig, CrewKind.POOLED, true, results);
        site(rig, CrewKind.PER_TASK, true, results);
    }

    private static void site(Rig rig, CrewKind crew, boolean alike, Results results) {
        String site = signed(rig, crew, alike);
        LocalDate day = LocalDate.now(ZoneOffset.UTC).plusDays(3);
        String roster = "/sites/" + site + "/roster?from=" + day + "&to=" + day;
        JsonNode round = rig.operator.get(roster).required("items").get(1);
        String start = round.required("startsAt").asText();
        rig.load(
                "demand",
                "site,task,shift,day,quality_target",
                IntStream.range(0, TASKS).mapToObj(i -> site + ",t" + i + ",13:00," + day + "," + 2 * NEEDED));
        String answered = "select count(*) from stirs where site = '" + site + "'";
        Timed<Boolean> alert = Timed.of(() -> {
            Rig.await(() -> rig.number(Part.OFFLINE, answered) == 0);
            return true;
        });
        String candidates = "/sites/" + site + "/roster/" + start + "/candidates";
        List<Api> phones = rig.operator
                .get(candidates + "?limit=50")
                .required("items")
                .valueStream()
                .map(each -> rig.installation.client(
                        "worker", each.required("worker").asText()))
                .toList();
        String claim = "/me/open-shifts/" + new RoundId(site, Instant.parse(start)).text() + "/claim";

        // In turn, so that each list is for a crew that no earlier one has seen.
        List<Duration> asking = new ArrayList<>();
        List<Duration> claiming = new ArrayList<>();
        for (Api phone : phones.subList(0, WARM_UPS + RUNS)) {
            claiming.add(Timed.of(() -> phone.post(claim)).time());
            asking.add(Timed.of(() -> rig.operator.get(candidates)).time());
        }
        Timed<JsonNode> listing =
                Timed.warm(5, RUNS, () -> phones.get(phones.size() - 1).get("/me/open-shifts"));
        results.row(
                crew,
                alike ? "Alike" : "Of unlike quality",
                round.required("bookings").size(),
                median(asking),
                median(claiming),
                listing.time(),
                Timed.warm(5, 9, () -> rig.operator.get(roster)).time(),
                alert.time(),
                results.target(
                        "300 ms each",
                        Stream.of(asking, claiming)
                                .allMatch(times -> median(times).compareTo(TARGET) <= 0)));
    }

    private static Duration median(List<Duration> times) {
        return times.stream().skip(WARM_UPS).sorted().toList().get(RUNS / 2);
    }

    private static String signed(Rig rig, CrewKind crew, boolean alike) {
        String site = rig.addSites(crew + "-" + alike + "-", 1, TASKS, WORKERS, PolicyKind.COVER)
                .get(0);
        String rules = crew == CrewKind.ROSTERED ? "40,11" : "168,0";
        rig.load(
                "sites",
                "site,crew,schedule,round_minutes,term_days,max_hours_per_week,min_rest_hours",
                Stream.of(site + "," + crew + ",\"0 8,13,19 * * *\",240,28," + rules));
        rig.load(
                "tasks",
                "task,site,quality_target,budget",
                IntStream.range(0, TASKS).mapToObj(i -> "t" + i + "," + site + "," + NEEDED + ",120"));
        rig.load(
                "workers",
                "worker,quality",
                IntStream.range(0, WORKERS)
                        .mapToObj(i -> Rig.worker(site, i) + "," + (alike ? 1 : 0.8 + i % 5 / 10.0)));
        rig.load("history", "round_start,site,worker", CalendarBenchmark.history(site, WORKERS, 56));
        rig.operator.post(CalendarBenchmark.draft(rig, site) + "/sign");
        rig.load("sites", "site,open_shift_days", Stream.of(site + ",7"));
        return site;
    }
}

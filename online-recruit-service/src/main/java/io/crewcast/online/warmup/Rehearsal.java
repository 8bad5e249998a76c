package io.crewcast.online.warmup;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.kit.behaviour.StandIns;
import io.crewcast.kit.messaging.DryRun;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.run.WarmUp;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.intake.RoundIntake;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.online.rounds.RoundRequest;
import io.crewcast.online.waves.ProfileCopies;
import io.crewcast.online.waves.WavePlanner;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundCommand;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays made-up rounds from check-in to offers, on the real code and the real database. Each is rolled back. */
@Singleton
class Rehearsal {
    private static final int TASKS = 30;

    private final Database database;
    private final RoundLog log;
    private final RoundIntake intake;
    private final WavePlanner planner;
    private final ProfileCopies profiles;
    private final Clock clock;

    Rehearsal(
            Database database,
            RoundLog log,
            RoundIntake intake,
            WavePlanner planner,
            ProfileCopies profiles,
            Clock clock) {
        this.database = database;
        this.log = log;
        this.intake = intake;
        this.planner = planner;
        this.profiles = profiles;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, WarmUp warmUp) {
        warmUp.start(() -> {
            StandIns standIns = new StandIns();
            String models = Json.write(standIns.knowledge());
            List<Map<String, Object>> ways = waysInUse();
            return number -> {
                Site site = Json.readOver(
                        Site.named(UUID.randomUUID().toString()),
                        Json.MAPPER.valueToTree(ways.get(number % ways.size())),
                        Site.class);
                callBehaviour(site, standIns.workers());
                database.run(tx -> {
                    tx.rollBackAtEnd();
                    play(tx, site, standIns.workers(), Tx.stored(models, Knowledge.class));
                });
            };
        });
    }

    /** Each policy and method that a site has, and those that a new site would have. */
    private List<Map<String, Object>> waysInUse() {
        return Stream.concat(
                        Stream.of(Site.named("new")),
                        database.call(tx -> Catalogue.under(tx, Site.class, Keys.SITES)).stream())
                .map(site -> Map.<String, Object>of("policy", site.policy(), "method", site.method()))
                .distinct()
                .toList();
    }

    private void callBehaviour(Site site, List<String> workers) {
        try {
            profiles.fetch(site.id(), workers, false);
        } catch (Outage stillStarting) {
            // The rest is worth rehearsing without it.
        }
    }

    private void play(Tx tx, Site site, List<String> workers, Knowledge knowledge) {
        Instant now = clock.instant();
        List<Task> tasks =
                IntStream.range(0, TASKS).mapToObj(i -> task(site, i)).toList();
        Catalogue.write(
                tx,
                Stream.concat(
                                tasks.stream().map(task -> new Catalogue.Entry(Keys.task(site.id(), task.id()), task)),
                                workers.stream()
                                        .map(worker -> new Catalogue.Entry(Keys.worker(worker), Worker.named(worker))))
                        .toList());
        String round = site.id();
        log.open(
                tx,
                new RoundRequest(null, null, null, null, null, null).terms(round, site, tasks, List.of(), now, false));

        DryRun.deliver(
                tx,
                intake,
                IntStream.range(0, workers.size())
                        .mapToObj(i -> Envelope.of(
                                Events.CHECK_IN,
                                site.id(),
                                new WorkerEvent.CheckIn(site.id(), round, workers.get(i), place(i), 0.5),
                                now))
                        .toList());
        command(tx, new RoundCommand(site.id(), round, new RoundInput.CloseCheckIn()));
        planner.rehearse(tx, log.find(tx, round).orElseThrow(), knowledge).ifPresent(wave -> command(tx, wave));
    }

    private void command(Tx tx, RoundCommand command) {
        DryRun.deliver(
                tx, intake, List.of(Envelope.of(Events.ROUND_COMMAND, command.site(), command, clock.instant())));
    }

    private static Task task(Site site, int number) {
        return Json.read(
                Json.write(Map.of(
                        "site",
                        site.id(),
                        "id",
                        "t" + number,
                        "qualityTarget",
                        1 + number % 4,
                        "budget",
                        30,
                        "position",
                        place(number))),
                Task.class);
    }

    /** Scattered over a few kilometres. */
    private static Position place(int number) {
        return new Position(number % 17 / 800.0, number % 13 / 600.0);
    }
}

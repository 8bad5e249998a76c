package io.crewcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.demo.DemoOutcome;
import io.crewcast.cli.demo.Phones;
import io.crewcast.cli.demo.Setup;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Ports;
import io.crewcast.cli.local.Secrets;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.SampleCampaign;
import io.crewcast.engine.crowd.SampleWeek;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.CampaignFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description =
                "Starts Crewcast, plans and signs on a campaign's history, and plays its later rounds through the gateway. A site with no settings of its own gets a pooled crew, renewed weekly on 28-day terms.")
final class DemoCommand implements Callable<Integer> {
    private static final int SAMPLE_DAYS_PLAYED = 7;

    @Parameters(
            arity = "0..1",
            paramLabel = "FOLDER",
            description =
                    "A campaign's tables (default: a generated week of a courier co-operative, or with another --crew, of store audits).")
    @Nullable
    Path folder;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day to play (default: the last quarter of the history).")
    @Nullable
    LocalDate from;

    @Option(names = "--rounds", paramLabel = "N", description = "Play no more than this many.")
    int most = Integer.MAX_VALUE;

    @Option(
            names = "--renew-days",
            paramLabel = "N",
            description = "Renew the contracts this often (default: each site's setting).")
    @Nullable
    Integer renewDays;

    @Mixin
    CrewOptions crews;

    @Option(names = "--exit", description = "Stop when the rounds are played.")
    boolean exit;

    @Option(names = "--json", description = "Print the outcome as JSON.")
    boolean json;

    @Mixin
    PortOption gateway;

    @Option(
            names = "--seed",
            defaultValue = "1",
            description = "For the simulated crowd and the generated campaign (default: ${DEFAULT-VALUE}).")
    long seed;

    @Mixin
    DataOption data;

    @Mixin
    TableOptions tables;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Require.notNegative("--rounds", most);
        Stopwatch progress = new Stopwatch(spec.commandLine().getErr());
        Campaign given =
                folder == null ? sample() : Happened.in(CampaignFolder.read(folder, tables.options(), progress));
        Campaign campaign = crews.applyTo(CrewOptions.withSites(given, this::withBestSettings), renewDays);
        LocalDate first = from != null ? from : usualFirstDay(campaign);
        List<Scene> scenes = Scene.from(first, campaign, new Crowd(seed));
        Ports.requireFree(gateway.port);
        DataFolder home = home();
        try (Installation installation =
                Installation.start(home, gateway.port, Map.of("CREWCAST_REHEARSALS", "0"), progress)) {
            Setup setup = new Setup(installation.client("operator", "demo"), progress);
            setup.load(campaign.before(first));
            for (Scene opening : scenes.stream()
                    .collect(Collectors.toMap(
                            scene -> scene.site().id(),
                            Function.identity(),
                            (earlier, later) -> earlier,
                            LinkedHashMap::new))
                    .values()) {
                setup.planAndSign(
                        opening.site().id(),
                        Collections.min(List.of(first, dayAtService(opening))),
                        Duration.ofSeconds(folder == null ? 3 : 10));
            }
            DemoOutcome outcome = play(installation, setup, campaign, scenes, progress);
            PrintWriter people =
                    json ? spec.commandLine().getErr() : spec.commandLine().getOut();
            outcome.describe(people);
            if (json) {
                spec.commandLine().getOut().println(Json.write(outcome));
            }
            if (exit) {
                people.println("To look around, start it again: ./crewcast up --data " + UpCommand.quoted(home.root()));
            } else {
                UpCommand.describe(
                        installation, home, "#token=" + setup.operator().token(), people);
                installation.supervise(progress);
            }
        }
        return Crewcast.DONE;
    }

    private DemoOutcome play(
            Installation installation, Setup setup, Campaign campaign, List<Scene> scenes, Stopwatch progress)
            throws IOException {
        Set<String> held = installation.client("operator", "demo").list("/rounds").stream()
                .map(round -> round.get("startsAt").asText() + round.get("site").asText())
                .collect(Collectors.toSet());
        List<Scene> fresh = scenes.stream()
                .filter(scene -> !held.contains(scene.startsAt() + scene.site().id()))
                .toList();
        if (fresh.size() < scenes.size()) {
            progress.accept(
                    "Skipping " + (scenes.size() - fresh.size()) + " rounds that this installation has already held");
        }
        List<JsonNode> played = new ArrayList<>();
        int renewals = 0;
        try (Phones phones = new Phones(installation, campaign.workersById(), new Crowd(seed))) {
            for (Scene scene : fresh.subList(0, Math.min(most, fresh.size()))) {
                renewals += setup.renewUpTo(scene.site(), dayAtService(scene));
                JsonNode round = phones.play(scene);
                played.add(round);
                progress.accept("%s at %s: %s present, %s offers, %s of %s tasks covered"
                        .formatted(
                                scene.startsAt(),
                                scene.site().id(),
                                round.requiredAt("/totals/present"),
                                round.requiredAt("/totals/offers"),
                                round.requiredAt("/totals/covered"),
                                round.requiredAt("/totals/tasks")));
            }
            return DemoOutcome.of(
                    folder == null
                            ? "The campaign and its crowd are simulated."
                            : "Presence comes from the campaign, and answers to offers from a simulated crowd.",
                    played,
                    phones.sent(),
                    renewals);
        }
    }

    private Campaign sample() {
        LocalDate yesterday = LocalDate.now(ZoneOffset.UTC).minusDays(1);
        return crews.crew == null || crews.crew == CrewKind.ROSTERED
                ? SampleWeek.endingOn(yesterday, seed)
                : SampleCampaign.endingOn(yesterday, seed);
    }

    /** A site that the tables say nothing about is shown at its best: pooled, and renewed weekly. */
    private Site withBestSettings(Site site) {
        return (folder == null && site.shifts().isEmpty()) || site.equals(Site.named(site.id()))
                ? site.contracting(CrewKind.POOLED, Term.USUAL_DAYS, RenewalKind.AUTO, site.renewDays())
                : site;
    }

    /** A site with no time zone keeps its dates in UTC, whatever offset its history is written in. */
    private static LocalDate dayAtService(Scene scene) {
        return scene.site().dayAt(scene.startsAt());
    }

    private LocalDate usualFirstDay(Campaign campaign) {
        List<LocalDate> days = campaign.history().stream()
                .map(row -> row.roundStart().toLocalDate())
                .distinct()
                .sorted()
                .toList();
        if (days.isEmpty()) {
            throw new InvalidInput("history", "has no rounds to play");
        }
        return days.get(folder == null ? days.size() - SAMPLE_DAYS_PLAYED : days.size() * 3 / 4);
    }

    /** Unless a folder is named, a demo starts afresh in one of its own, so that it never mixes with real data. */
    private DataFolder home() throws IOException {
        DataFolder usual = data.folder();
        if (data.given != null) {
            return usual;
        }
        DataFolder demo = new DataFolder(usual.root().resolve("demo"));
        demo.lock().close();
        DataFolder.deleteTree(demo.root());
        Secrets.ensure(usual).shareKeyWith(demo);
        return demo;
    }
}

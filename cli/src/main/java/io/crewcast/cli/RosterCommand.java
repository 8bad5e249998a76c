package io.crewcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.week.Weekday;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.CsvExport;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "roster",
        description = "Prints a running site's rounds: who is booked for each, and each task's risk in it.")
final class RosterCommand implements Callable<Integer> {
    @Parameters(paramLabel = "SITE")
    String site;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day, like 2026-03-31. It may be past (default: today).")
    @Nullable
    LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day (default: four weeks from the first).")
    @Nullable
    LocalDate to;

    @Option(names = "--csv", description = "Print CSV, with a row for each task in each round.")
    boolean csv;

    @Option(names = "--json", description = "Print the rounds as JSON.")
    boolean json;

    @Mixin
    GatewayOptions gateway;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (csv && json) {
            throw new InvalidInput("--csv", "cannot be given together with --json");
        }

        Api api = gateway.connect("roster");
        List<JsonNode> items = api.list(Api.path("/sites/%s/roster", site) + Api.span(from, to));
        List<RosterRound> rounds =
                items.stream().map(item -> Json.read(item, RosterRound.class)).toList();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.write(items));
        } else if (csv) {
            writeCsv(rounds, out);
        } else {
            describe(rounds, api.names(), out);
        }
        out.flush();
        return Crewcast.DONE;
    }

    private static void writeCsv(List<RosterRound> rounds, PrintWriter out) {
        out.print(CsvExport.line(
                "date",
                "day",
                "shift",
                "starts_at",
                "ends_at",
                "task",
                "quality_target",
                "shortfall_risk",
                "max_shortfall_risk",
                "booked",
                "workers",
                "off",
                "guessed"));
        for (RosterRound round : rounds) {
            for (RosterRound.TaskInRound task : round.tasks()) {
                List<String> workers = booked(
                        round,
                        booking -> booking.task() == null || booking.task().equals(task.task()));
                out.print(CsvExport.line(
                        round.localStartsAt().toLocalDate(),
                        Weekday.of(round.localStartsAt().getDayOfWeek()).name(),
                        round.shift(),
                        round.startsAt(),
                        round.endsAt(),
                        task.task(),
                        task.qualityTarget(),
                        Math.round(1e4 * task.shortfallRisk()) / 1e4,
                        task.maxShortfallRisk(),
                        workers.size(),
                        String.join(";", workers),
                        String.join(";", round.off()),
                        round.guessed() ? "yes" : "no"));
            }
        }
    }

    private void describe(List<RosterRound> rounds, UnaryOperator<String> named, PrintWriter out) {
        if (rounds.isEmpty()) {
            out.printf(
                    "Site '%s' has no rounds on those days. Crewcast knows them from its schedule, or else from its history.%n",
                    site);
        }
        for (RosterRound round : rounds) {
            out.printf(
                    "%s %s %s  %d booked%s%n",
                    Weekday.of(round.localStartsAt().getDayOfWeek()).name(),
                    round.localStartsAt().toLocalDate(),
                    round.shift(),
                    round.bookings().size(),
                    listed(named, booked(round, booking -> booking.task() == null)));
            if (!round.off().isEmpty()) {
                out.println("  Off" + listed(named, round.off()));
            }
            if (!round.asked().isEmpty()) {
                out.println("  Asked"
                        + listed(
                                named,
                                round.asked().stream()
                                        .map(RosterRound.Booking::worker)
                                        .toList()));
            }
            for (RosterRound.TaskInRound task : round.tasks()) {
                out.printf(
                        Locale.ROOT,
                        "  %-20s %5.1f%% risk%s%s%n",
                        task.task(),
                        100 * task.shortfallRisk(),
                        task.shortfallRisk() > task.maxShortfallRisk()
                                ? ", over its limit of " + Percent.of(task.maxShortfallRisk())
                                : "",
                        listed(named, booked(round, booking -> task.task().equals(booking.task()))));
            }
        }
        explain(rounds, out);
    }

    private static void explain(List<RosterRound> rounds, PrintWriter out) {
        long unstaffed = rounds.stream()
                .filter(round -> round.bookings().isEmpty() && round.off().isEmpty())
                .count();
        if (rounds.stream().anyMatch(round -> round.tasks().isEmpty())) {
            out.printf("%nThe site has no task. Add one, and then make a plan and sign it.%n");
        } else if (unstaffed > 0) {
            out.printf(
                    "%nNo contract covers %d of these rounds. Only a signed plan or renewal books workers, from its first day to the end of its term, and where the site asks for consent, only once they accept.%n",
                    unstaffed);
        }
        rounds.stream()
                .filter(RosterRound::guessed)
                .findFirst()
                .ifPresent(first -> out.printf(
                        "%nThe rounds from %s on are a guess from the site's last weeks, since it has no schedule.%n",
                        first.localStartsAt().toLocalDate()));
    }

    private static List<String> booked(RosterRound round, Predicate<RosterRound.Booking> which) {
        return round.bookings().stream()
                .filter(which)
                .map(RosterRound.Booking::worker)
                .toList();
    }

    private static String listed(UnaryOperator<String> named, List<String> workers) {
        return workers.isEmpty()
                ? ""
                : ": " + String.join(", ", workers.stream().map(named).toList());
    }
}

package io.crewcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.shadow.ShadowFigures;
import io.crewcast.engine.shadow.ShadowReport;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "shadow-report",
        description = "Prints what Crewcast would have done at a shadow site, beside what happened.")
final class ShadowReportCommand implements Callable<Integer> {
    private static final int MOST_LISTED = 20;
    private static final String ROW = "%-20s %11s %9s %9s %14s %18s%n";

    @Parameters(paramLabel = "SITE")
    String site;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day, like 2026-03-31 (default: that of the first shadow round).")
    @Nullable
    LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day (default: that of the last).")
    @Nullable
    LocalDate to;

    @Option(
            names = "--actuals",
            paramLabel = "FILE",
            description =
                    "First import what your own system paid and covered: a table with round_start, task, paid and covered.")
    @Nullable
    Path actuals;

    @Option(names = "--json", description = "Print the report as JSON, with every round and worker.")
    boolean json;

    @Mixin
    GatewayOptions gateway;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Api api = gateway.connect("shadow-report");
        if (actuals != null) {
            api.post(
                            Api.path("/sites/%s/actuals", site),
                            "application/octet-stream",
                            HttpRequest.BodyPublishers.ofByteArray(Files.readAllBytes(actuals)))
                    .requiredAt("/report/warnings")
                    .forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning.asText()));
        }
        JsonNode report = api.get(Api.path("/sites/%s/shadow-report", site) + Api.span(from, to));
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.write(report));
        } else {
            describe(Json.read(report, ShadowReport.class), api.names(), out);
        }
        out.flush();
        return Crewcast.DONE;
    }

    private static void describe(ShadowReport report, UnaryOperator<String> named, PrintWriter out) {
        if (report.rounds() > 0) {
            out.printf(
                    "Shadow rounds at %s: %d, from %s to %s. Pay is in %s.%n%n",
                    report.site(),
                    report.rounds(),
                    report.byRound().get(0).localStartsAt().toLocalDate(),
                    report.byRound().get(report.rounds() - 1).localStartsAt().toLocalDate(),
                    report.currency());
            out.printf(ROW, "Task", "Fell short", "Promised", "Observed", "Contract pay", "Backups (estimate)");
            report.byTask().forEach(task -> row(task.task(), task.figures(), out));
            if (report.byTask().size() > 1) {
                row("All", report.total(), out);
            }
            out.printf(
                    "%nAfter backup offers, an estimated %s would have fallen short.%n",
                    percent(report.total().estimatedRiskWithBackups()));
            Optional.ofNullable(report.worstRound())
                    .ifPresent(worst -> out.printf(
                            "The worst round was on %s at %s: %d of %d tasks fell short.%n",
                            worst.localStartsAt().toLocalDate(),
                            worst.localStartsAt().toLocalTime().truncatedTo(ChronoUnit.MINUTES),
                            worst.figures().shortfalls(),
                            worst.figures().taskRounds()));
            Optional.ofNullable(report.total().actual()).ifPresent(actual -> sideBySide(actual, out));
            booked(report.booked(), named, out);
        }
        report.notes().forEach(out::println);
    }

    private static void row(String name, ShadowFigures figures, PrintWriter out) {
        out.printf(
                ROW,
                name,
                figures.shortfalls() + " of " + figures.taskRounds(),
                percent(figures.promisedShortfallRisk()),
                percent(figures.observedShortfallRisk()),
                figures.contractPay(),
                figures.estimatedBackupPay());
    }

    private static void sideBySide(ShadowFigures.ActualFigures actual, PrintWriter out) {
        out.printf("%nIn the %d task-rounds that you gave figures for:%n", actual.taskRounds());
        out.printf("  Your system paid %s, and left %d short.%n", actual.paid(), actual.shortfalls());
        out.printf(
                Locale.ROOT,
                "  Crewcast would have paid an estimated %s, and left an estimated %.1f short.%n",
                actual.estimatedCrewcastPay(),
                actual.estimatedCrewcastShortfalls());
    }

    private static void booked(
            List<ShadowReport.ShadowOfWorker> workers, UnaryOperator<String> named, PrintWriter out) {
        out.printf("%nWorkers whom Crewcast would have booked: %d%n", workers.size());
        workers.stream()
                .limit(MOST_LISTED)
                .forEach(worker -> out.printf(
                        "  %-20s came to %d of %d rounds, for %s%n",
                        named.apply(worker.worker()), worker.came(), worker.bookings(), worker.pay()));
        if (workers.size() > MOST_LISTED) {
            out.println("  --json lists the others.");
        }
        out.println();
    }

    private static String percent(@Nullable Double share) {
        return share == null ? "none" : Percent.of(share);
    }
}

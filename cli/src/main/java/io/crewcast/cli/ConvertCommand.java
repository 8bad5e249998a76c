package io.crewcast.cli;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.platform.tables.CsvExport;
import io.crewcast.platform.tables.Row;
import io.crewcast.platform.tables.TableReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "convert",
        description =
                "Writes another tool's attendance export as a history table, in CSV. What it understood goes to standard error.")
final class ConvertCommand implements Callable<Integer> {
    private static final int CHUNK = 10_000;

    @Parameters(
            paramLabel = "FILE",
            description = "A register, a sign-in table, a clock's log or the like, as text, xlsx, xls or ods.")
    Path file;

    @Mixin
    TableOptions tables;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        try (TableReader<Presence> reader =
                tables.openExport(file, spec.commandLine().getErr()::println)) {
            boolean workloads =
                    requireNonNull(reader.report().export()).headers().stream().anyMatch("workload"::equalsIgnoreCase);
            out.print(line(workloads, "round_start", "site", "worker", "present", "workload"));
            for (List<Row<Presence>> rows = reader.next(CHUNK); !rows.isEmpty(); rows = reader.next(CHUNK)) {
                rows.stream()
                        .map(Row::value)
                        .forEach(row -> out.print(line(
                                workloads,
                                DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(row.roundStart()),
                                row.site(),
                                row.worker(),
                                row.present() ? "yes" : "no",
                                row.workload())));
            }
            out.flush();
            reader.requireClean();
        }
        return Crewcast.DONE;
    }

    private static String line(boolean withTheLast, @Nullable Object... cells) {
        return CsvExport.line(withTheLast ? cells : Arrays.copyOf(cells, cells.length - 1));
    }
}

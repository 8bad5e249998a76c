package io.crewcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.client.Importer;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.TableReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Loads a campaign's tables into a running system: all of them, or on a fault, none.")
final class ImportCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FOLDER|FILE",
            arity = "0..1",
            description = "A folder with any of the tables of docs/tables.md, or one attendance export.")
    @Nullable
    Path source;

    @Option(names = "--list", description = "List the imports that were made, newest first.")
    boolean list;

    @Option(names = "--undo", paramLabel = "ID", description = "Undo an import.")
    @Nullable
    String undo;

    @Option(names = "--dry-run", description = "Check the tables, and change nothing.")
    boolean dryRun;

    @Option(names = "--json", description = "Print the full report as JSON.")
    boolean json;

    @Mixin
    GatewayOptions gateway;

    @Mixin
    TableOptions tables;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Api api = gateway.connect("import");
        if (Stream.of(source != null, list, undo != null).filter(given -> given).count() != 1) {
            throw new InvalidInput("import", "needs one of a folder, a file, --list and --undo");
        }
        PrintWriter out = spec.commandLine().getOut();
        if (source == null) {
            List<JsonNode> imports =
                    undo == null ? api.list("/imports") : List.of(api.post(Api.path("/imports/%s/undo", undo)));
            (json ? Stream.of(Json.write(imports)) : imports.stream().map(ImportCommand::describe))
                    .forEach(out::println);
            return Crewcast.DONE;
        }
        JsonNode result = Importer.load(
                api,
                source,
                tables.options(),
                dryRun,
                new Stopwatch(spec.commandLine().getErr()));
        for (JsonNode table : result.get("tables")) {
            TableOptions.tell(
                    Json.read(table.get("report"), TableReport.class),
                    note -> spec.commandLine()
                            .getErr()
                            .println(table.get("table").asText() + ": " + note));
        }
        if (json) {
            out.println(result);
            return Crewcast.DONE;
        }
        for (JsonNode table : result.get("tables")) {
            out.printf(
                    Locale.ROOT,
                    "%-13s %,10d rows, %,d new or changed%n",
                    table.get("table").asText(),
                    table.get("rows").asLong(),
                    table.get("changed").asLong());
        }
        out.println(dryRun ? "The tables are sound. Nothing was changed." : "Imported.");
        if (result.hasNonNull("id")) {
            boolean elsewhere = Stream.of("--url", "--token", "--data")
                    .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption);
            out.println("To take it back: ./crewcast import --undo "
                    + result.get("id").asText() + (elsewhere ? ", with the same --url and --data or --token" : ""));
        }
        return Crewcast.DONE;
    }

    private static String describe(JsonNode made) {
        String files = made.get("files")
                .valueStream()
                .map(file -> "%s (%d new or changed)"
                        .formatted(
                                file.get("name").asText(), file.get("changed").asLong()))
                .collect(Collectors.joining(", "));
        String kept = made.get("kept")
                .valueStream()
                .map(reason -> "\n  Kept: " + reason.asText())
                .collect(Collectors.joining());
        return "%s  %s  %s  %s%s%s"
                .formatted(
                        made.get("id").asText(),
                        made.get("at").asText(),
                        made.get("by").asText(),
                        files,
                        made.hasNonNull("undoneAt") ? "  undone" : "",
                        kept);
    }
}

package io.crewcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.client.Importer;
import io.crewcast.cli.local.Secrets;
import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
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
    @Parameters(paramLabel = "FOLDER", description = "Holds any of the tables of docs/tables.md.")
    Path folder;

    @Option(
            names = "--url",
            defaultValue = "http://127.0.0.1:8080",
            description = "The gateway (default: ${DEFAULT-VALUE}).")
    URI url;

    @Option(
            names = "--token",
            defaultValue = "${env:CREWCAST_TOKEN}",
            description = "An operator's token (default: $$CREWCAST_TOKEN, or one made from --data).")
    @Nullable
    String token;

    @Option(names = "--dry-run", description = "Check the tables, and change nothing.")
    boolean dryRun;

    @Option(names = "--json", description = "Print the full report as JSON.")
    boolean json;

    @Mixin
    DataOption data;

    @Mixin
    TableOptions tables;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (url.getHost() == null || !List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
            throw new InvalidInput("--url", "is '" + url + "', but must be an address such as http://127.0.0.1:8080");
        }
        Api api = new Api(
                url,
                token != null
                        ? token.strip()
                        : Secrets.of(data.folder()).token("operator", "import", Duration.ofHours(1)),
                false);
        JsonNode result = Importer.load(
                api,
                folder,
                tables.options(),
                dryRun,
                new Stopwatch(spec.commandLine().getErr()));
        PrintWriter out = spec.commandLine().getOut();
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
        return Crewcast.DONE;
    }
}

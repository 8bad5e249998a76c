package io.crewcast.cli;

import io.crewcast.cli.local.Secrets;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "token", description = "Prints a token for a local installation.")
final class TokenCommand implements Callable<Integer> {
    enum Role {
        OPERATOR,
        MANAGER,
        WORKER
    }

    @Option(
            names = "--role",
            required = true,
            paramLabel = "operator|manager|worker",
            description = "What the token may do.")
    Role role;

    @Option(
            names = "--subject",
            paramLabel = "ID",
            description = "The worker's id, or the name of the operator or manager.")
    @Nullable
    String subject;

    @Option(names = "--site", paramLabel = "ID", description = "A site of the manager's. Give it once for each.")
    List<String> sites = new ArrayList<>();

    @Option(
            names = "--valid-for",
            defaultValue = "24h",
            paramLabel = "TIME",
            description = "Such as 30m (default: ${DEFAULT-VALUE}).")
    Duration validity;

    @Option(names = "--json", description = "Print it as the field 'token' of a JSON object.")
    boolean json;

    @Mixin
    DataOption data;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        String name = role.name().toLowerCase(Locale.ROOT);
        String id = Require.id("--subject", subject == null && role == Role.OPERATOR ? name : subject);
        if (sites.isEmpty() == (role == Role.MANAGER)) {
            throw new InvalidInput(
                    "--site",
                    sites.isEmpty() ? "is missing. A manager needs at least one" : "is only for --role manager");
        }
        sites.forEach(site -> Require.id("--site", site));
        String token = Secrets.of(data.folder()).token(name, id, sites, validity);
        spec.commandLine().getOut().println(json ? Json.write(Map.of("token", token)) : token);
        return Crewcast.DONE;
    }
}

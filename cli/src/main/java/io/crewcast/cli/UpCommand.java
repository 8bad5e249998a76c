package io.crewcast.cli;

import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "up",
        description = "Runs Kafka, PostgreSQL and the four services on loopback until stopped. Data persists.")
final class UpCommand implements Callable<Integer> {
    @Mixin
    DataOption data;

    @Mixin
    PortOption gateway;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Stopwatch progress = new Stopwatch(spec.commandLine().getErr());
        try (Installation installation = Installation.start(data.folder(), gateway.port, Map.of(), progress)) {
            describe(
                    installation,
                    data.folder(),
                    installation.signInCode().map(code -> "#code=" + code).orElse(""),
                    spec.commandLine().getOut());
            installation.supervise(progress);
        }
        return Crewcast.DONE;
    }

    static void describe(Installation installation, DataFolder folder, String consoleSignIn, PrintWriter out) {
        URI gateway = installation.url(Part.GATEWAY);
        out.println("Crewcast is up at " + gateway + ". Ctrl-C stops it.");
        out.println("  API      " + gateway + "/q/swagger-ui");
        out.println("  A token  ./crewcast token --role operator --data " + quoted(folder.root()));
        out.println("  Kafka    " + installation.backbone().bootstrapServers());
        out.println("  Logs     " + folder.root().resolve("logs"));
        out.println("  Console  " + gateway + "/console/" + consoleSignIn);
    }

    /** As a shell wants it, and short where it lies below the current folder. */
    static String quoted(Path folder) {
        Path here = Path.of("").toAbsolutePath();
        String path = (folder.startsWith(here) && !folder.equals(here) ? here.relativize(folder) : folder).toString();
        return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }
}

package io.crewcast.cli;

import io.crewcast.cli.local.Handover;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "dev",
        description = "Runs one service from its sources, in Quarkus's dev mode, in place of that of a running 'up'.")
final class DevCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SERVICE", description = "The name of its folder, such as gateway.")
    String service;

    @Parameters(index = "1..*", paramLabel = "MAVEN_OPTION", description = "After --, such as -Ddebug=5006.")
    List<String> mavenOptions = new ArrayList<>();

    @Mixin
    DataOption data;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Part part = Part.inModule(service.replaceAll("/+$", ""))
                .orElseThrow(() -> new InvalidInput(
                        "SERVICE",
                        "is '" + service + "', but must be one of "
                                + Stream.of(Part.values()).map(Part::module).toList()));
        if (!Files.exists(Part.home().resolve("pom.xml"))) {
            throw new IOException("Dev mode needs Crewcast's sources, and " + Part.home() + " has none.");
        }
        Handover handover = new Handover(data.folder(), part);
        try (FileChannel claim = handover.claim()) {
            spec.commandLine().getErr().println("Taking over " + part.module() + ". Ctrl-C hands it back.");
            return runMaven(part, handover.awaitVariables()) == 0 ? Crewcast.DONE : Crewcast.FAILED;
        }
    }

    private int runMaven(Part part, Map<String, String> variables) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Part.home().resolve("packaging/dev-mode.sh").toString(), part.module()));
        command.addAll(mavenOptions);
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        builder.environment().putAll(variables);
        builder.environment().putIfAbsent("CREWCAST_JSON_LOGS", "false");
        Process maven = builder.start();
        // The port must be free by the time that the claim ends.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            List<ProcessHandle> started = Stream.concat(maven.descendants(), Stream.of(maven.toHandle()))
                    .toList();
            started.forEach(ProcessHandle::destroy);
            started.forEach(process -> process.onExit().join());
        }));
        return maven.waitFor();
    }
}

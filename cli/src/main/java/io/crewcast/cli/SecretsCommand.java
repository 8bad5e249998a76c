package io.crewcast.cli;

import io.crewcast.cli.local.Secrets;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "secrets",
        description = "Prints the secrets that docker-compose.yml and k8s/ need, as NAME=value lines.")
final class SecretsCommand implements Callable<Integer> {
    @Mixin
    DataOption data;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Secrets.ensure(data.folder())
                .variables()
                .forEach((name, value) -> spec.commandLine().getOut().println(name + "=" + value));
        return Crewcast.DONE;
    }
}

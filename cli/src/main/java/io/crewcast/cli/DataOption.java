package io.crewcast.cli;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.cli.local.DataFolder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which installation a command means. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The installation's folder (default: $CREWCAST_DATA, or .crewcast).")
    @Nullable
    Path given;

    DataFolder folder() {
        return new DataFolder(
                given != null ? given : Path.of(requireNonNullElse(System.getenv("CREWCAST_DATA"), ".crewcast")));
    }
}

package io.crewcast.cli;

import picocli.CommandLine.Command;

@Command(
        name = "fit",
        description = "Fits a behaviour model.",
        subcommands = {FitAcceptanceCommand.class, FitPerformanceCommand.class})
final class FitCommand {}

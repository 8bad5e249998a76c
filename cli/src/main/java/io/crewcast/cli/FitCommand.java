package io.crewcast.cli;

import picocli.CommandLine.Command;

@Command(name = "fit", description = "Fits a behaviour model.")
final class FitCommand {}

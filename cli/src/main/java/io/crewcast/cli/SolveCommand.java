package io.crewcast.cli;

import picocli.CommandLine.Command;

@Command(name = "solve", description = "Solves a problem file, and writes the solution as JSON.")
final class SolveCommand {}

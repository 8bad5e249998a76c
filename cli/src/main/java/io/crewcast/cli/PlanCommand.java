package io.crewcast.cli;

import picocli.CommandLine.Command;

@Command(name = "plan", description = "Plans contracts from a campaign's tables, with no server.")
final class PlanCommand {}

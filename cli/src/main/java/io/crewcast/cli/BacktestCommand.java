package io.crewcast.cli;

import picocli.CommandLine.Command;

@Command(name = "backtest", description = "Plans on the earlier history, plays the rest, and compares policies.")
final class BacktestCommand {}

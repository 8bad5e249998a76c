package io.crewcast.cli;

import picocli.CommandLine.Option;

/** Where a command that starts Crewcast puts the gateway. */
final class PortOption {
    @Option(names = "--port", defaultValue = "8080", description = "The gateway's port (default: ${DEFAULT-VALUE}).")
    int port;
}

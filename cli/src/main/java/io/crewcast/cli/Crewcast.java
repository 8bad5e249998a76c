package io.crewcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.crewcast.cli.client.Api;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.json.Durations;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Results go to standard output, and progress to standard error. */
@Command(
        name = "crewcast",
        description = "Keeps tasks covered when workers may not turn up.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "Crewcast 1.0.0",
        subcommands = {
            UpCommand.class,
            DemoCommand.class,
            TokenCommand.class,
            SecretsCommand.class,
            ConvertCommand.class,
            ImportCommand.class,
            PlanCommand.class,
            RosterCommand.class,
            ShadowReportCommand.class,
            BacktestCommand.class,
            SolveCommand.class,
            FitCommand.class,
            DevCommand.class
        })
public final class Crewcast {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int NO_SOLUTION = 3;

    private Crewcast() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    public static CommandLine commandLine() {
        return commandLine(new Crewcast());
    }

    /** Any command, with the conventions that all of them share. */
    public static CommandLine commandLine(Object command) {
        return new CommandLine(command)
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Duration.class, Crewcast::duration)
                .registerConverter(LocalDate.class, Crewcast::date)
                .setExecutionExceptionHandler((failure, line, parsed) -> report(failure, line.getErr()));
    }

    private static Duration duration(String text) {
        try {
            return Durations.parse("the duration", text);
        } catch (InvalidInput e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    private static LocalDate date(String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new CommandLine.TypeConversionException("'" + text + "' must be a date such as 2026-03-31");
        }
    }

    private static int report(Exception thrown, PrintWriter err) {
        if (thrown instanceof Api.Refused refused) {
            err.println("crewcast: " + refused.detail());
            return refused.status() < 500 ? BAD_INPUT : FAILED;
        }
        Exception failure = thrown instanceof UncheckedIOException io ? requireNonNull(io.getCause()) : thrown;
        if (failure instanceof NoSuchFileException missing) {
            err.println("crewcast: " + missing.getFile() + " does not exist");
            return BAD_INPUT;
        }
        if (failure instanceof InvalidInput || failure instanceof IOException) {
            err.println("crewcast: " + (failure instanceof FileSystemException ? failure : failure.getMessage()));
            return failure instanceof InvalidInput ? BAD_INPUT : FAILED;
        }
        failure.printStackTrace(err);
        return FAILED;
    }
}

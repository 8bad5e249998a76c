package io.crewcast.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;

/** Writes progress, with the seconds since the command began. */
final class Stopwatch implements Consumer<String> {
    private final long began = System.nanoTime();
    private final PrintWriter err;

    Stopwatch(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void accept(String step) {
        err.printf(Locale.ROOT, "%6.1fs  %s%n", (System.nanoTime() - began) / 1e9, step);
    }
}

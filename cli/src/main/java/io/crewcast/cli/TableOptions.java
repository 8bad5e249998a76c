package io.crewcast.cli;

import io.crewcast.platform.tables.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reads tables. Each is needed only when a message asks for it. */
public final class TableOptions {
    @Option(
            names = "--" + ReadOptions.DATE_ORDER,
            paramLabel = "DMY|MDY|YMD",
            description = "How to read dates such as 03/04/2025.")
    private @Nullable String dateOrder;

    @Option(
            names = "--" + ReadOptions.DECIMAL_MARK,
            paramLabel = "point|comma",
            description = "How to read numbers such as 1,234.")
    private @Nullable String decimalMark;

    @Option(
            names = "--" + ReadOptions.ENCODING,
            paramLabel = "NAME",
            description = "The encoding of text files, such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--" + ReadOptions.SHEET, paramLabel = "NAME", description = "The sheet to read in workbooks.")
    private @Nullable String sheet;

    public ReadOptions options() {
        return ReadOptions.parse(name -> switch (name) {
            case ReadOptions.DATE_ORDER -> dateOrder;
            case ReadOptions.DECIMAL_MARK -> decimalMark;
            case ReadOptions.ENCODING -> encoding;
            default -> sheet;
        });
    }
}

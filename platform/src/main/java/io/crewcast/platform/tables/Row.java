package io.crewcast.platform.tables;

/** A record, and its row as a spreadsheet would number it. */
public record Row<T>(int number, T value) {}

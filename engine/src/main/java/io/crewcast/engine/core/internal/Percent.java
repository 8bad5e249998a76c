package io.crewcast.engine.core.internal;

import java.util.Locale;

/** How a risk is written in a sentence. */
public final class Percent {
    private Percent() {}

    /** Like 8.5%. */
    public static String of(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}

package io.crewcast.engine.mending;

import org.jspecify.annotations.Nullable;

/**
 * Why a booking may not be made or changed.
 *
 * @param rule the setting that forbids it, if one does
 * @param yields whether an operator may override it
 */
public record Objection(@Nullable String rule, String words, boolean yields) implements Prospect {

    static Objection plain(String words) {
        return new Objection(null, words, false);
    }

    /** Ends a decision. */
    public static final class Raised extends RuntimeException {

        private static final long serialVersionUID = 1;

        private final @Nullable String rule;

        Raised(@Nullable String rule, String words) {
            super(words, null, false, false);
            this.rule = rule;
        }

        public @Nullable String rule() {
            return rule;
        }
    }

    Raised raised() {
        return new Raised(rule, words);
    }
}

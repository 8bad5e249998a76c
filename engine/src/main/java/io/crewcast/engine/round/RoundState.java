package io.crewcast.engine.round;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A round as its events have left it. */
public record RoundState(
        RoundTerms terms, Stage stage, Roster roster, Recruitment recruitment, List<Payment> payments) {
    /**
     * What the round waits for.
     *
     * @param deadline when it stops waiting; absent once the round is over
     */
    public record Stage(
            Phase phase, boolean waveWanted, @Nullable Instant deadline) {}

    public static RoundState opened(RoundTerms terms) {
        Stage checkIn = new Stage(Phase.CHECK_IN, false, terms.timing().cutOff());
        return new RoundState(terms, checkIn, Roster.EMPTY, Recruitment.EMPTY, List.of());
    }

    public Phase phase() {
        return stage.phase();
    }

    RoundState with(Stage next) {
        return new RoundState(terms, next, roster, recruitment, payments);
    }

    RoundState with(Roster next) {
        return new RoundState(terms, stage, next, recruitment, payments);
    }

    RoundState with(Recruitment next) {
        return new RoundState(terms, stage, roster, next, payments);
    }

    RoundState ended(Phase phase, List<Payment> owed) {
        return new RoundState(terms, new Stage(phase, false, null), roster, recruitment, owed);
    }
}

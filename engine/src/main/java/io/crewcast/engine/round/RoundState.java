package io.crewcast.engine.round;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A round as its events have left it.
 *
 * @param checkInDisrupted an outage took some of its check-in, so those who are missing may well have come
 */
public record RoundState(
        RoundTerms terms,
        Stage stage,
        Roster roster,
        Recruitment recruitment,
        List<Payment> payments,
        boolean checkInDisrupted) {

    public RoundState(RoundTerms terms, Stage stage, Roster roster, Recruitment recruitment, List<Payment> payments) {
        this(terms, stage, roster, recruitment, payments, terms.timing().openedLate());
    }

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
        return new RoundState(terms, next, roster, recruitment, payments, checkInDisrupted);
    }

    RoundState with(Roster next) {
        return new RoundState(terms, stage, next, recruitment, payments, checkInDisrupted);
    }

    RoundState with(Recruitment next) {
        return new RoundState(terms, stage, roster, next, payments, checkInDisrupted);
    }

    RoundState with(RoundTerms next) {
        return new RoundState(next, stage, roster, recruitment, payments, checkInDisrupted);
    }

    RoundState extendedTo(Instant deadline) {
        return new RoundState(
                terms,
                new Stage(phase(), stage.waveWanted(), deadline),
                roster,
                recruitment,
                payments,
                checkInDisrupted || phase() == Phase.CHECK_IN);
    }

    RoundState ended(Phase phase, List<Payment> owed) {
        return new RoundState(terms, new Stage(phase, false, null), roster, recruitment, owed, checkInDisrupted);
    }
}

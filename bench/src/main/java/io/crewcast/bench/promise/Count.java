package io.crewcast.bench.promise;

import io.crewcast.engine.backtest.Outcome;
import java.util.Locale;

/** Task-rounds, how many of them contracts left short, and what contracts paid. */
record Count(double taskRounds, double shortfalls, double paid) {
    static final Count NONE = new Count(0, 0, 0);

    static Count of(Outcome outcome) {
        return new Count(
                outcome.taskRounds(),
                outcome.taskRounds() - outcome.covered(),
                outcome.paid().amount());
    }

    Count plus(Count other) {
        return new Count(taskRounds + other.taskRounds, shortfalls + other.shortfalls, paid + other.paid);
    }

    double shortfall() {
        return shortfalls / taskRounds;
    }

    double pay() {
        return paid / taskRounds;
    }

    String text() {
        return String.format(Locale.ROOT, "%.1f%% at %.2f", 100 * shortfall(), pay());
    }
}

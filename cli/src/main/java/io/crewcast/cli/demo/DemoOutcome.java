package io.crewcast.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.core.Money;
import io.crewcast.platform.json.Json;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;

/** The rounds that were played, added up from what the services say of them. Only {@code eventsSent} is the phones' own count. */
public record DemoOutcome(
        String simulated,
        int coveredByContracts,
        int rounds,
        int taskRounds,
        int covered,
        long eventsSent,
        long eventsApplied,
        int offers,
        Money paid,
        int renewals) {
    public static DemoOutcome of(String simulated, List<JsonNode> rounds, long eventsSent, int renewals) {
        ToIntFunction<String> total = field -> rounds.stream()
                .mapToInt(round -> round.requiredAt(field).asInt())
                .sum();
        return new DemoOutcome(
                simulated,
                (int) rounds.stream()
                        .flatMap(round -> round.get("tasks").valueStream())
                        .filter(task -> task.get("coveredByContracts").asBoolean())
                        .count(),
                rounds.size(),
                total.applyAsInt("/totals/tasks"),
                total.applyAsInt("/totals/covered"),
                eventsSent,
                total.applyAsInt("/events/applied"),
                total.applyAsInt("/totals/offers"),
                Money.sum(rounds.stream().map(round -> Json.read(round.requiredAt("/totals/paid"), Money.class))),
                renewals);
    }

    public void describe(PrintWriter out) {
        out.printf(Locale.ROOT, "%nPlayed %d rounds. %s%n", rounds, simulated);
        out.printf(
                Locale.ROOT,
                "  Covered  %d of %d task-rounds (%.1f%%), %d of them by contracts alone%n",
                covered,
                taskRounds,
                100.0 * covered / Math.max(1, taskRounds),
                coveredByContracts);
        out.printf(
                Locale.ROOT,
                "  Paid     %s, or %.2f for a task-round%n",
                paid,
                paid.amount() / Math.max(1, taskRounds));
        out.printf(Locale.ROOT, "  Renewals %,d%n", renewals);
        out.printf(Locale.ROOT, "  Offers   %,d%n", offers);
        out.printf(Locale.ROOT, "  Events   %,d sent, %,d applied%n%n", eventsSent, eventsApplied);
    }
}

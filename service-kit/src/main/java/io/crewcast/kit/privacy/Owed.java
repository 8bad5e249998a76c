package io.crewcast.kit.privacy;

import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is still open between an installation and a worker, by currency, as the worker's earnings give it.
 *
 * @param owed in the ledger, and not yet paid out. It is negative where the worker was paid too much.
 * @param pending for work that is not in the ledger yet
 */
public record Owed(Map<String, Money> owed, Map<String, Money> pending) {

    /** Carries {@link #inWords()}, URL-encoded, from the gateway to the service that deletes a worker. */
    public static final String HEADER = "Crewcast-Owed";

    public static final String UNKNOWN = "What was owed is not known. See the worker's earnings.";

    public Owed {
        owed = new TreeMap<>(owed);
        owed.values().removeIf(Money.ZERO::equals);
    }

    public void requireNothingFor(String worker) {
        if (Stream.concat(owed.values().stream(), pending.values().stream())
                .anyMatch(amount -> amount.exceeds(Money.ZERO))) {
            throw new Refusal(Problem.Kind.CONFLICT
                    .problem(
                            "Worker '%s' has money to come. %s Pay that in a pay run, and mark the run as paid."
                                    .formatted(worker, inWords()),
                            "unlessOwed")
                    .with(this));
        }
    }

    public String inWords() {
        return "Owed: " + (owed.isEmpty() ? "nothing" : inWords(owed)) + "."
                + (pending.isEmpty() ? "" : " In a live round or under review: " + inWords(pending) + ".");
    }

    public static String inWords(Map<String, Money> amounts) {
        return amounts.entrySet().stream()
                .map(each -> Coin.of(each.getKey()).written(each.getValue()) + " " + each.getKey())
                .collect(Collectors.joining(" and "));
    }
}

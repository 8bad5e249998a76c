package io.crewcast.engine.choice;

import io.crewcast.engine.core.Money;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the chosen offers leave of each budget. The second task of a pair is a real offer, and must be reserved from it. */
public final class Leftovers {
    private final Map<String, Money> left;

    public Leftovers(Map<String, Money> budgets, List<Quote> chosen) {
        left = new HashMap<>(budgets);
        chosen.forEach(quote -> left.merge(quote.task(), quote.reward(), Money::minus));
    }

    /** Reserves the one whose task has the most left, if that is enough. */
    public Optional<Quote> reserve(List<Quote> alternatives) {
        Optional<Quote> found = alternatives.stream()
                .filter(quote -> !quote.reward().exceeds(leftFor(quote)))
                .max(Comparator.comparing(this::leftFor));
        found.ifPresent(quote -> left.merge(quote.task(), quote.reward(), Money::minus));
        return found;
    }

    private Money leftFor(Quote quote) {
        return left.getOrDefault(quote.task(), Money.ZERO);
    }
}

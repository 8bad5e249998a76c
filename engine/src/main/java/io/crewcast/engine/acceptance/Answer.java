package io.crewcast.engine.acceptance;

import io.crewcast.engine.catalogue.PastOffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One decision by one worker.
 *
 * @param rival the other offer of a pair. It was not taken: if either was, that is {@code offer}.
 */
record Answer(Terms offer, boolean accepted, @Nullable Terms rival) {
    /** What a worker weighs. The reward is in the model's unit. */
    record Terms(double reward, @Nullable Double distance) {}

    /** One worker's offers, with the two halves of each pair joined. */
    static List<Answer> of(List<PastOffer> offers) {
        return of(offers, site -> 1);
    }

    /** The same, with each reward multiplied by the rate of its site. */
    static List<Answer> of(List<PastOffer> offers, ToDoubleFunction<@Nullable String> rate) {
        Map<String, Integer> halves = new HashMap<>();
        List<Answer> answers = new ArrayList<>();
        for (PastOffer offer : offers) {
            Terms terms = new Terms(offer.reward().amount() * rate.applyAsDouble(offer.site()), offer.distance());
            Integer place = offer.group() == null ? null : halves.remove(offer.group());
            if (place != null && !(offer.accepted() && answers.get(place).accepted)) {
                Answer first = answers.get(place);
                answers.set(
                        place,
                        offer.accepted()
                                ? new Answer(terms, true, first.offer)
                                : new Answer(first.offer, first.accepted, terms));
            } else {
                if (offer.group() != null) {
                    halves.put(offer.group(), answers.size());
                }
                answers.add(new Answer(terms, offer.accepted(), null));
            }
        }
        return answers;
    }

    /** Each worker's answers, in the order of their ids. */
    static List<List<Answer>> byWorker(List<PastOffer> offers) {
        return byWorker(offers, site -> 1);
    }

    static List<List<Answer>> byWorker(List<PastOffer> offers, ToDoubleFunction<@Nullable String> rate) {
        return offers.stream()
                .collect(Collectors.groupingBy(PastOffer::worker, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> of(own, rate))
                .toList();
    }

    /** As a curve sees them. An offer that was passed over for a better one may have been acceptable, and says nothing. */
    static List<Answer> singly(List<Answer> answers) {
        List<Answer> singles = new ArrayList<>(answers);
        for (Answer answer : answers) {
            if (answer.rival != null && !answer.accepted) {
                singles.add(new Answer(answer.rival, false, null));
            }
        }
        return singles;
    }
}

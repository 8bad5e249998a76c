package io.crewcast.engine.acceptance;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.PastOffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Learns in memory just as the behaviour service does from its topic, so that both hold the same model after the same answers. */
public final class Learner {
    private final List<PastOffer> answers = new ArrayList<>();
    private final Map<String, List<PastOffer>> byWorker = new HashMap<>();
    private final Map<String, Profile> profiles = new HashMap<>();
    private Population population = Population.prior(1);

    public void learn(PastOffer offer) {
        answers.add(offer);
        byWorker.computeIfAbsent(offer.worker(), worker -> new ArrayList<>()).add(offer);
        profiles.remove(offer.worker());
    }

    public AcceptanceModel model(Collection<String> workers) {
        int due = (int) Population.versionDue(answers.size());
        if (due > population.version()) {
            population = Population.fit(due, answers.subList(Math.max(0, due - Population.WINDOW), due));
            profiles.clear();
        }
        return AcceptanceModel.of(
                answers.size(),
                population,
                workers.stream()
                        .distinct()
                        .filter(byWorker::containsKey)
                        .collect(Collectors.toMap(
                                Function.identity(),
                                worker -> profiles.computeIfAbsent(
                                        worker, id -> population.profile(requireNonNull(byWorker.get(id)))))));
    }
}

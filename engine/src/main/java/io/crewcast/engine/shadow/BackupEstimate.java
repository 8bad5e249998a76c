package io.crewcast.engine.shadow;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.StaffShift;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Standing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What backup hiring would have done for a task, had its offers been sent. In a shadow round every wave lapses, so the round
 * records the offers for the case that all say no. Those are played again with drawn answers, each until its tasks are covered.
 *
 * <p>A later wave was made for the whole gap. Had a part of that been filled, a real one would have been smaller, and perhaps cheaper.
 */
public record BackupEstimate(Money pay, double shortfallRisk) {
    /** A risk is then within about two points, which is less than the error of the predicted answers. */
    private static final int MOST_PLAYS = 500;

    /** A round with very many offers is played less often, so that it does not hold up its partition. Its totals vary less. */
    private static final int MOST_ANSWERS = 200_000;

    private static final int FEWEST_PLAYS = 20;

    /** By task. The same round always gives the same estimate. */
    public static Map<String, BackupEstimate> of(RoundState round) {
        Map<String, Standing> tasks = Standing.of(round);
        Map<Integer, List<List<Offer>>> waves = round.recruitment().offers().stream()
                .collect(Collectors.groupingBy(Offer::group, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .collect(Collectors.groupingBy(group -> group.get(0).wave()));
        Random luck = new Random(round.terms().seed(0));
        int plays = waves.isEmpty()
                ? 1
                : Math.max(
                        FEWEST_PLAYS,
                        Math.min(
                                MOST_PLAYS,
                                MOST_ANSWERS / round.recruitment().offers().size()));
        Map<String, Money> pay = new HashMap<>();
        Map<String, Integer> shortfalls = new HashMap<>();
        for (int play = 0; play < plays; play++) {
            Hiring hiring = new Hiring(tasks, round.recruitment().staff(), luck);
            round.recruitment()
                    .waves()
                    .forEach(wave -> hiring.play(
                            waves.getOrDefault(wave.decision().wave(), List.of()), wave.withdrawOnceCovered()));
            round.recruitment().staff().forEach(shift -> pay.merge(shift.task(), shift.cost(), Money::plus));
            hiring.hired.values().stream()
                    .flatMap(List::stream)
                    .forEach(job -> pay.merge(job.task(), job.reward(), Money::plus));
            tasks.keySet().stream().filter(hiring::isShort).forEach(task -> shortfalls.merge(task, 1, Integer::sum));
        }
        Coin coin = Coin.at(round.terms().site());
        return tasks.keySet().stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        task -> new BackupEstimate(
                                coin.up(Money.roundedUp(
                                        pay.getOrDefault(task, Money.ZERO).amount() / plays)),
                                shortfalls.getOrDefault(task, 0) / (double) plays)));
    }

    /** One play of the offers. */
    private static final class Hiring {
        private final Map<String, Standing> tasks;
        private final Random luck;
        private final Map<String, Double> added = new HashMap<>();
        private final Map<String, List<Job>> hired = new HashMap<>();

        /** The site's own staff are sure to come. */
        Hiring(Map<String, Standing> tasks, List<StaffShift> staff, Random luck) {
            staff.forEach(shift -> added.merge(shift.task(), shift.quality(), Double::sum));
            this.tasks = tasks;
            this.luck = luck;
        }

        /** Answers come in any order. Offers that are no longer needed would not have been made, or are taken back. */
        void play(List<List<Offer>> groups, boolean withdrawOnceCovered) {
            List<List<Offer>> made =
                    groups.stream().filter(this::isNeeded).collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(made, luck);
            for (List<Offer> group : made) {
                if (!withdrawOnceCovered || isNeeded(group)) {
                    takers(group).forEach(this::hire);
                }
            }
        }

        boolean isShort(String task) {
            Standing before = requireNonNull(tasks.get(task));
            return !before.goal().metBy(before.contractQuality() + added.getOrDefault(task, 0.0));
        }

        private boolean isNeeded(List<Offer> group) {
            return group.stream()
                    .flatMap(offer -> offer.jobs().stream())
                    .map(Job::task)
                    .anyMatch(this::isShort);
        }

        /** A call's places go by lot, if enough apply. Of a pair, its worker takes at most one. */
        private List<Offer> takers(List<Offer> group) {
            Offer.Group terms = group.get(0).group();
            List<Offer> willing = group.stream()
                    .filter(offer -> !hired.containsKey(offer.worker()) && saysYes(offer))
                    .collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(willing, luck);
            return willing.size() < terms.quorum()
                    ? List.of()
                    : willing.subList(0, Math.min(terms.places(), willing.size()));
        }

        /** An answer that the platform has given stands. */
        private boolean saysYes(Offer offer) {
            Boolean given = offer.accept();
            return given != null ? given : luck.nextDouble() < offer.proposal().acceptance();
        }

        private void hire(Offer offer) {
            hired.put(offer.worker(), offer.jobs());
            offer.jobs().forEach(job -> added.merge(job.task(), job.quality(), Double::sum));
        }
    }
}

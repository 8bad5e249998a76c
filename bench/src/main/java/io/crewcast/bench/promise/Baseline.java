package io.crewcast.bench.promise;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Tariff;
import io.crewcast.engine.round.RoundInput;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A plain way to keep a pooled crew for tasks that count heads: recency-weighted rates, a normal approximation, greedy
 * choice, weekly renewal on 28-day terms, and an aim that moves against each round's shortfall.
 */
final class Baseline {
    private static final double HALF_LIFE_ROUNDS = 10;
    private static final double STEP = 0.03;
    private static final double LEAST_AIM = 0.005;
    private static final int RENEW_DAYS = 7;
    private static final int TERM_DAYS = 28;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final SiteFacts facts;
    private final double[] smallestFirst;
    private final Map<String, Double> came = new HashMap<>();
    private final Map<String, Double> chances = new HashMap<>();
    private final Map<String, Double> prices = new HashMap<>();
    private final Map<String, LocalDate> until = new HashMap<>();

    private Baseline(SiteFacts facts) {
        this.facts = facts;
        smallestFirst =
                facts.tasks().stream().mapToDouble(Task::qualityTarget).sorted().toArray();
        Workloads workloads = facts.workloads();
        facts.workers()
                .forEach(worker -> prices.put(
                        worker.id(),
                        new Tariff(
                                        worker.rates(),
                                        workloads.of(worker.id()),
                                        facts.site().standardIncentive())
                                .price(Level.HARD, worker.quality(), worker.cost())
                                .amount()));
    }

    /** If {@code capped}, the aim never passes the limit, so that each plan can be promised. Otherwise only the long run can. */
    static Count play(Campaign campaign, LocalDate from, boolean capped) {
        List<Scene> all = Scene.from(LocalDate.EPOCH, campaign, new Crowd(1));
        return campaign.sites().stream()
                .filter(site -> !campaign.tasksAt(site.id()).isEmpty())
                .map(site -> new Baseline(SiteFacts.of(campaign.before(from), site, from))
                        .play(
                                all.stream()
                                        .filter(scene -> scene.site().equals(site))
                                        .toList(),
                                capped))
                .reduce(Count.NONE, Count::plus);
    }

    private Count play(List<Scene> scenes, boolean capped) {
        double limit = facts.tasks().stream()
                .mapToDouble(Task::maxShortfallRisk)
                .average()
                .orElseThrow();
        double aim = limit;
        LocalDate due = facts.from();
        Count count = Count.NONE;
        for (Scene scene : scenes) {
            Set<String> present =
                    scene.checkIns().stream().map(RoundInput.CheckIn::worker).collect(Collectors.toSet());
            if (!scene.day().isBefore(facts.from())) {
                until.values().removeIf(scene.day()::isAfter);
                if (!scene.day().isBefore(due)) {
                    topUp(scene.day(), Math.max(LEAST_AIM, aim));
                    due = scene.day().plusDays(RENEW_DAYS);
                }
                List<String> crew = present.stream().filter(until::containsKey).toList();
                double share = shortShare(need -> crew.size() < need ? 1 : 0);
                aim = Math.min(capped ? limit : 1, aim + STEP * (limit - share));
                count = count.plus(new Count(
                        smallestFirst.length,
                        share * smallestFirst.length,
                        crew.stream().mapToDouble(this::price).sum()));
            }
            learn(scene.day(), present);
        }
        return count;
    }

    private void learn(LocalDate day, Set<String> present) {
        double keep = Math.pow(0.5, 1 / HALF_LIFE_ROUNDS);
        for (String worker : eligible(day).toList()) {
            came.put(worker, keep * came.getOrDefault(worker, 0.0) + (present.contains(worker) ? 1 : 0));
            chances.put(worker, keep * chances.getOrDefault(worker, 0.0) + 1);
        }
    }

    private void topUp(LocalDate day, double aim) {
        eligible(day)
                .sorted(Comparator.comparingDouble(worker -> price(worker) / rate(worker)))
                .takeWhile(worker -> risk() > aim)
                .forEach(worker -> until.putIfAbsent(worker, day.plusDays(TERM_DAYS - 1)));
    }

    private double risk() {
        double mean = until.keySet().stream().mapToDouble(this::rate).sum();
        double variance = until.keySet().stream()
                .mapToDouble(worker -> rate(worker) * (1 - rate(worker)))
                .sum();
        return shortShare(need -> NORMAL.cumulativeProbability((need - 0.5 - mean) / Math.sqrt(variance + 1e-9)));
    }

    /** The share of tasks that go short, given the chance of fewer than so many heads. */
    private double shortShare(DoubleUnaryOperator fewerThan) {
        double need = 0;
        double tasks = 0;
        for (double heads : smallestFirst) {
            need += Math.ceil(heads);
            tasks += fewerThan.applyAsDouble(need);
        }
        return tasks / smallestFirst.length;
    }

    private Stream<String> eligible(LocalDate day) {
        return facts.workers().stream().filter(worker -> worker.activeOn(day)).map(Worker::id);
    }

    private double rate(String worker) {
        return (came.getOrDefault(worker, 0.0) + 0.5) / (chances.getOrDefault(worker, 0.0) + 1);
    }

    private double price(String worker) {
        return requireNonNull(prices.get(worker));
    }
}

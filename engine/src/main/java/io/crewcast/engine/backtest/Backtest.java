package io.crewcast.engine.backtest;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.backtest.internal.Rostered;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.renewal.PlayedBooks;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The same rounds and the same crowd, under several ways of recruiting.
 *
 * @param known the campaign as it stood when the first plans were made
 * @param plans in the order of signing. A renewal takes effect on its first day.
 */
public record Backtest(Campaign known, List<SitePlan> plans, List<Scene> scenes, Crowd crowd, LongSupplier nanoTime) {
    /**
     * This backtest, with every renewal that the sites' settings call for. A proposal counts as signed.
     *
     * @param whole the campaign with all its history, of which each renewal sees only the past
     */
    public Backtest withRenewals(Campaign whole, Wishes wishes, Limits limits) {
        if (scenes.stream().allMatch(scene -> scene.site().renewal() == RenewalKind.MANUAL)) {
            return this;
        }
        Crews crews = new Crews(whole);
        Replay replay = replay();
        List<SitePlan> all = new ArrayList<>(plans);
        plans.forEach(crews::sign);
        for (Scene scene : scenes) {
            PlayedBooks books = crews.at(scene.site().id());
            all.addAll(books.renewBy(
                    scene.day(),
                    Integer.MAX_VALUE,
                    wishes,
                    renewal -> renewal.consulting(replay::acceptance).answer(limits, progress -> {})));
            crews.play(replay, books.isBacked() ? scene : under(Backtest::withNoBackup, scene));
        }
        return new Backtest(known, all, scenes, crowd, nanoTime);
    }

    public Outcome contractsOnly() {
        return Outcome.of(play(plans, Backtest::withNoBackup));
    }

    /** The bookings of the rounds that {@link #contractsOnly} plays. */
    @NotPromised
    public Rostered rostered() {
        List<Outcome.Played> played = play(plans, Backtest::withNoBackup);
        Map<String, Worker> workers = known.workersById();
        Map<String, Predicate<WeeklyShift>> available = new HashMap<>();
        List<Rostered.Booked> bookings = new ArrayList<>();
        for (Outcome.Played each : played) {
            RoundTerms terms = each.round().terms();
            DatedRound round = terms.dated();
            for (Contract contract : terms.contracts()) {
                Worker worker = requireNonNull(workers.get(contract.worker()));
                if (Eligibility.expects(worker, terms.site(), round.day())
                        && available
                                .computeIfAbsent(worker.id(), id -> Eligibility.availability(worker))
                                .test(round.weekly())) {
                    bookings.add(
                            new Rostered.Booked(contract.site(), terms.startsAt(), worker.id(), contract.payment()));
                }
            }
        }
        return new Rostered(
                bookings,
                played.stream()
                        .filter(each -> each.round().terms().site().crew() == CrewKind.ROSTERED
                                && !each.promises().isEmpty())
                        .sorted(Comparator.comparing((Outcome.Played each) ->
                                        each.round().terms().dated().weekday())
                                .thenComparing(each ->
                                        each.round().terms().dated().startsAt().toLocalTime()))
                        .collect(Collectors.groupingBy(
                                each -> List.of(
                                        each.round().terms().site().id(),
                                        each.round().terms().dated().weekly()),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()
                        .stream()
                        .map(Backtest::recordOf)
                        .toList());
    }

    private static Rostered.ShiftRecord recordOf(List<Outcome.Played> rounds) {
        RoundTerms first = rounds.get(0).round().terms();
        DoubleSummaryStatistics promised = rounds.stream()
                .flatMap(each -> each.promises().stream())
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        return new Rostered.ShiftRecord(
                first.site().id(),
                first.dated().shift(),
                first.dated().weekly().day(),
                (int) promised.getCount(),
                rounds.stream().mapToInt(Outcome.Played::shortfalls).sum(),
                promised.getAverage());
    }

    /** Contracts only, backup only and both, under each site's own policy; then both, under each of the others. */
    public Map<String, Outcome> compare(List<PolicyKind> others) {
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        outcomes.put("CONTRACTS_ONLY", contractsOnly());
        outcomes.put("BACKUP_ONLY", Outcome.of(play(List.of(), site -> site)));
        outcomes.put("HYBRID", Outcome.of(play(plans, site -> site)));
        others.forEach(policy -> outcomes.put(
                "HYBRID_" + policy, Outcome.of(play(plans, site -> site.recruiting(policy, site.maxWaves())))));
        return outcomes;
    }

    private List<Outcome.Played> play(List<SitePlan> signed, UnaryOperator<Site> rules) {
        Crews crews = new Crews(known);
        Replay replay = replay();
        List<SitePlan> waiting = new ArrayList<>(signed);
        List<Outcome.Played> rounds = new ArrayList<>();
        for (Scene scene : scenes) {
            String site = scene.site().id();
            Predicate<SitePlan> begun = plan -> plan.site().equals(site)
                    && (plan.renewal() == null || !requireNonNull(plan.from()).isAfter(scene.day()));
            waiting.stream().filter(begun).forEach(crews::sign);
            waiting.removeIf(begun);
            Scene played = under(rules, scene);
            // A promise that counts on backups says nothing of a round without them.
            boolean backed = crews.at(site).isBacked();
            boolean applies =
                    !backed || played.site().maxWaves() == scene.site().maxWaves();
            rounds.add(new Outcome.Played(
                    crews.play(replay, played), applies ? crews.promisesFor(scene) : Map.of(), backed));
        }
        return rounds;
    }

    private Replay replay() {
        return new Replay(known, List.of(), crowd, site -> Policy.of(site.policy()), nanoTime);
    }

    private static Site withNoBackup(Site site) {
        return site.recruiting(site.policy(), 0);
    }

    private static Scene under(UnaryOperator<Site> rules, Scene scene) {
        return new Scene(rules.apply(scene.site()), scene.startsAt(), scene.checkIns(), scene.day());
    }
}

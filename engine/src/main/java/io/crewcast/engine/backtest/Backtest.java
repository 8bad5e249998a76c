package io.crewcast.engine.backtest;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.renewal.PlayedBooks;
import io.crewcast.engine.solve.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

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
        return play(plans, Backtest::withNoBackup);
    }

    /** Contracts only, backup only and both, under each site's own policy; then both, under each of the others. */
    public Map<String, Outcome> compare(List<PolicyKind> others) {
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        outcomes.put("CONTRACTS_ONLY", contractsOnly());
        outcomes.put("BACKUP_ONLY", play(List.of(), site -> site));
        outcomes.put("HYBRID", play(plans, site -> site));
        others.forEach(policy ->
                outcomes.put("HYBRID_" + policy, play(plans, site -> site.recruiting(policy, site.maxWaves()))));
        return outcomes;
    }

    private Outcome play(List<SitePlan> signed, UnaryOperator<Site> rules) {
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
                    crews.play(replay, played), applies ? crews.promisesAt(site, scene.day()) : List.of(), backed));
        }
        return Outcome.of(rounds);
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

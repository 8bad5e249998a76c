package io.crewcast.engine.backtest;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.round.RoundState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/**
 * The same rounds and the same crowd, under several ways of recruiting.
 *
 * @param known the campaign as it stood when the plans were made
 */
public record Backtest(Campaign known, List<SitePlan> plans, List<Scene> scenes, Crowd crowd, LongSupplier nanoTime) {
    /** Contracts only, backup only and both, under each site's own policy; then both, under each of the others. */
    public Map<String, Outcome> compare(List<PolicyKind> others) {
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        outcomes.put("CONTRACTS_ONLY", play(plans, site -> site.recruiting(site.policy(), 0)));
        outcomes.put("BACKUP_ONLY", play(List.of(), site -> site));
        outcomes.put("HYBRID", play(plans, site -> site));
        others.forEach(policy ->
                outcomes.put("HYBRID_" + policy, play(plans, site -> site.recruiting(policy, site.maxWaves()))));
        return outcomes;
    }

    private Outcome play(List<SitePlan> signed, UnaryOperator<Site> rules) {
        Replay replay = new Replay(
                known,
                signed.stream().flatMap(plan -> plan.newContracts().stream()).toList(),
                crowd,
                site -> Policy.of(site.policy()),
                nanoTime);
        List<RoundState> rounds = new ArrayList<>();
        scenes.forEach(scene ->
                rounds.add(replay.play(new Scene(rules.apply(scene.site()), scene.startsAt(), scene.checkIns()))));
        return Outcome.of(rounds, signed);
    }
}

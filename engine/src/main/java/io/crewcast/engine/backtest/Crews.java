package io.crewcast.engine.backtest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.engine.renewal.PlayedBooks;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.week.WeeklyShift;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The books of each of a campaign's sites, as it is played. */
final class Crews {
    private final List<Contract> contracts = new ArrayList<>();
    private final Map<String, PlayedBooks> books = new HashMap<>();

    /** A plan knows only the rounds before its own first day. */
    Crews(Campaign campaign) {
        for (Site site : campaign.sites()) {
            books.put(
                    site.id(),
                    new PlayedBooks(
                            site,
                            campaign.tasksAt(site.id()),
                            Task::maxShortfallRisk,
                            day -> SiteFacts.of(campaign.before(day), site, day, contracts),
                            contracts));
        }
    }

    PlayedBooks at(String site) {
        return requireNonNull(books.get(site), site);
    }

    void sign(SitePlan plan) {
        at(plan.site()).sign(plan);
    }

    /** Plays a round on the contracts that then run, and adds it to the record. */
    RoundState play(Replay replay, Scene scene) {
        PlayedBooks site = at(scene.site().id());
        RoundState round = replay.play(
                scene,
                contracts,
                PromiseRecord.turns(site.records(), scene.round().weekly()));
        site.observe(round, scene.day(), scene.checkIns().size());
        return round;
    }

    /** By task, the risk that was promised for the round. A promise ends with the term of its plan. */
    Map<String, Double> promisesFor(Scene scene) {
        SitePlan plan = at(scene.site().id())
                .lastPlan()
                .filter(last -> !scene.day().isAfter(requireNonNullElse(last.until(), scene.day())))
                .orElse(null);
        return plan == null ? Map.of() : promisesOf(plan, scene.round().weekly());
    }

    /** A roster states a risk for every shift, even one over its limit. Another plan promises only for its guaranteed tasks. */
    static Map<String, Double> promisesOf(SitePlan plan, WeeklyShift weekly) {
        RosterOutlook roster = plan.roster();
        return roster == null
                ? plan.tasks().stream()
                        .filter(TaskOutlook::guaranteed)
                        .collect(Collectors.toMap(
                                TaskOutlook::id, TaskOutlook::promisedShortfallRisk, (one, same) -> one, TreeMap::new))
                : roster.risksIn(weekly);
    }
}

package io.crewcast.engine.bidding;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.roster.Chances;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What a site can expect of its coming rounds.
 *
 * @param workers those who may work there, with or without a contract
 * @param outlook for the round that starts at a given time
 */
public record Prospects(
        Site site,
        List<Task> tasks,
        List<Worker> workers,
        List<Contract> contracts,
        Function<Instant, Outlook> outlook,
        Odds odds) {
    /** Who may turn up to one round, and how their attendance moves together. A worker who is not listed does not come. */
    public record Outlook(Map<String, Double> attendance, List<Scenario> scenarios) {
        ToDoubleFunction<String> in(Scenario scenario) {
            return worker -> scenario.attendance(attendance.getOrDefault(worker, 0.0));
        }
    }

    /** With each task's target in that round, which is 0 where it has no work, and only the contracts that hold it. */
    Prospects in(Instant start) {
        DatedRound round = Schedule.roundAt(site, start);
        return new Prospects(
                site,
                tasks.stream()
                        .map(task -> task.in(round).orElseGet(() -> task.needing(0, task.budget())))
                        .toList(),
                workers,
                contracts.stream()
                        .map(Contract::asAgreed)
                        .filter(contract -> contract.holds(round))
                        .map(contract -> Floor.paidIn(site, round, contract))
                        .toList(),
                outlook,
                odds);
    }

    /** Attendance comes from the same estimator as the site's contracts, with its rhythm, days off, shared shocks and margin. */
    public static Prospects of(SiteFacts facts, List<Contract> contracts, Odds odds) {
        Attendance estimate = facts.attendance();
        SiteCalendar calendar = facts.calendar();
        return new Prospects(
                facts.site(),
                facts.tasks(),
                facts.workers(),
                contracts,
                start -> {
                    Chances chances = Chances.of(
                            List.of(calendar.roundAt(start)),
                            facts.site(),
                            facts.workers(),
                            facts.engagedAt().keySet(),
                            estimate);
                    return new Outlook(
                            facts.workers().stream()
                                    .map(Worker::id)
                                    .filter(worker -> chances.mean(worker) > 0)
                                    .collect(Collectors.toMap(Function.identity(), chances::mean)),
                            chances.shocks());
                },
                odds);
    }
}

package io.crewcast.engine.bidding;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.quorum.Ladder;
import io.crewcast.engine.quorum.Quorum;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Ranking;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws up a site's {@link BidSchedule}. */
public final class BidScheduler {
    public static final int MOST_SLOTS = 5_000;

    private BidScheduler() {}

    /** Throws {@link InvalidInput} on the guarantee, naming the weakest task, if no bids within the budgets keep it. */
    public static BidSchedule plan(Prospects prospects, List<Instant> starts, Guarantee guarantee, Limits limits) {
        List<Task> tasks = prospects.tasks();
        if (tasks.isEmpty() || starts.isEmpty() || (long) tasks.size() * starts.size() > MOST_SLOTS) {
            throw new InvalidInput(
                    "rounds",
                    "come to %d for %d tasks, but a schedule has from 1 to %d slots"
                            .formatted(starts.size(), tasks.size(), MOST_SLOTS));
        }
        List<Promise<Ladder>> locations = ladders(prospects, starts).stream()
                .map(slots -> new Promise<>(slots, guarantee.needed(starts.size(), null), guarantee.confidence()))
                .toList();
        Effort effort = new Effort(limits);
        List<Setting> settings = new ArrayList<>();
        double probability = 1;
        for (Promise<Ladder> promise : Promise.of(guarantee, locations)) {
            List<Setting> cheapest = promise.cheapest(effort).settings();
            probability = Math.min(probability, promise.probability(cheapest));
            if (!promise.keptAt(probability)) {
                throw unreachable(tasks, locations, promise.probability(promise.highest()));
            }
            settings.addAll(cheapest);
        }
        List<BidSchedule.PostedBid> bids = IntStream.range(0, settings.size())
                .mapToObj(i -> new BidSchedule.PostedBid(
                        tasks.get(i / starts.size()).id(),
                        starts.get(i % starts.size()),
                        Money.roundedUp(settings.get(i).reward()),
                        settings.get(i).chance()))
                .toList();
        return new BidSchedule(prospects.site().id(), guarantee, probability, Setting.cost(settings), bids);
    }

    /** By task, then by round. Rounds with the same targets, crew and outlook share their curves. */
    private static List<List<Ladder>> ladders(Prospects prospects, List<Instant> starts) {
        Map<Prospects, List<TaskSlots>> slots = new HashMap<>();
        Map<List<Object>, List<List<Setting>>> known = new HashMap<>();
        List<List<List<Setting>>> rounds = starts.stream()
                .map(start -> {
                    List<TaskSlots> tasks = slots.computeIfAbsent(prospects.in(start), TaskSlots::of);
                    Prospects.Outlook outlook = prospects.outlook().apply(start);
                    return known.computeIfAbsent(List.of(tasks, outlook), same -> curves(tasks, outlook));
                })
                .toList();
        return IntStream.range(0, prospects.tasks().size())
                .mapToObj(task -> rounds.stream()
                        .map(round -> Ladder.through(round.get(task)))
                        .toList())
                .toList();
    }

    /** Each task's curve, as the weighted mean of its curves in the scenarios. */
    private static List<List<Setting>> curves(List<TaskSlots> tasks, Prospects.Outlook outlook) {
        List<Scenario> scenarios = outlook.scenarios();
        Map<Scenario, List<List<Setting>>> each = scenarios.stream()
                .distinct()
                .collect(Collectors.toMap(scenario -> scenario, scenario -> independent(tasks, outlook.in(scenario))));
        List<List<Setting>> mixed = new ArrayList<>();
        for (List<Setting> any : requireNonNull(each.get(scenarios.get(0)))) {
            int task = mixed.size();
            mixed.add(IntStream.range(0, any.size())
                    .mapToObj(bid -> {
                        Function<Scenario, Setting> setting = scenario ->
                                requireNonNull(each.get(scenario)).get(task).get(bid);
                        return new Setting(
                                any.get(bid).reward(),
                                Math.min(
                                        1,
                                        Scenario.mix(
                                                scenarios,
                                                one -> setting.apply(one).chance())),
                                Scenario.mix(
                                        scenarios, one -> setting.apply(one).cost()));
                    })
                    .toList());
        }
        return mixed;
    }

    /** A short task shares the spare workers with the others, in proportion to their open places. */
    private static List<List<Setting>> independent(List<TaskSlots> tasks, ToDoubleFunction<String> attendance) {
        List<double[]> places =
                tasks.stream().map(task -> task.places(attendance)).toList();
        double[] expected = places.stream()
                .mapToDouble(open -> IntStream.range(0, open.length)
                        .mapToDouble(heads -> heads * open[heads])
                        .sum())
                .toArray();
        double all = Arrays.stream(expected).sum();
        return IntStream.range(0, tasks.size())
                .mapToObj(i -> {
                    double whenShort = Math.max(1, expected[i] / Math.max(Quorum.TOLERANCE, 1 - places.get(i)[0]));
                    return tasks.get(i)
                            .settings(attendance, places.get(i), whenShort / (whenShort + all - expected[i]));
                })
                .toList();
    }

    private static InvalidInput unreachable(List<Task> tasks, List<Promise<Ladder>> locations, double best) {
        int weakest = Ranking.descending(
                tasks.size(),
                i -> -locations.get(i).probability(locations.get(i).highest()))[0];
        return new InvalidInput(
                "guarantee",
                String.format(
                        Locale.ROOT,
                        "holds with probability %.3g at best, whatever is bid within the budgets. The weakest task is %s. Ask for less, or add contracts, workers or budget",
                        best,
                        tasks.get(weakest).id()));
    }
}

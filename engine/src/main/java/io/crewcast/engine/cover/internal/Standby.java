package io.crewcast.engine.cover.internal;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A worker who could be hired for a round.
 *
 * @param attendance in each kind of round
 * @param byTask absent where it cannot do the task
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Standby(String worker, double[] attendance, @Nullable Rungs[] byTask) {
    /** Those who can do any of the tasks, the best value first. */
    static List<Standby> among(
            List<Worker> workers, Site site, List<Task> tasks, Function<String, double[]> attendance, Odds odds) {
        List<Function<Worker, Optional<Capability>>> terms =
                tasks.stream().map(Task::capabilityLookup).toList();
        Money most = tasks.stream().map(Task::budget).reduce(Money.ZERO, Money::max);
        List<Standby> all = new ArrayList<>();
        for (Worker worker : workers) {
            DoubleUnaryOperator curve = odds.alone(worker.id(), null);
            List<Money> asks =
                    Rungs.asks(curve, most).stream().map(Coin.at(site)::up).toList();
            Map<Capability, Rungs> shared = new HashMap<>();
            @Nullable Rungs[] byTask = new Rungs[tasks.size()];
            for (int task = 0; task < byTask.length; task++) {
                byTask[task] = terms.get(task)
                        .apply(worker)
                        .filter(able -> able.quality() > 0)
                        .map(able -> shared.computeIfAbsent(
                                able,
                                same -> new Rungs(able.quality(), Floor.at(site).forOffer(worker, able), asks, curve)))
                        .orElse(null);
            }
            all.add(new Standby(worker.id(), attendance.apply(worker.id()), byTask));
        }
        return Arrays.stream(Ranking.descending(all.size(), i -> all.get(i).value()))
                .mapToObj(all::get)
                .filter(standby -> standby.value() > 0)
                .toList();
    }

    /** The expected quality for the pay, at a middling reward on its best task. */
    private double value() {
        int rung = Rungs.COUNT / 2;
        double best = 0;
        for (Rungs rungs : byTask) {
            best = rungs == null
                    ? best
                    : Math.max(best, rungs.quality * rungs.chances[rung] / (double) rungs.cents[rung]);
        }
        return best;
    }
}

package io.crewcast.engine.bidding;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.pool.internal.Placement;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.PoissonBinomial;
import io.crewcast.engine.solve.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Derives one task's curves from bid to success, out of who turns up and who accepts. */
final class TaskSlots {
    private static final int BIDS = 120;
    private static final double LOWEST_SHARE_OF_BUDGET = 0.002;

    private final Task task;
    private final List<Contract> crew;
    private final List<Worker> spare;
    private final double quality;
    private final List<Money> bids;

    /** By bid, then by spare worker. */
    private final double[][] acceptance;

    /** A pool is taken as divided the way that a full turnout would be. It really covers more, so the bids are on the safe side. */
    static List<TaskSlots> of(Prospects prospects) {
        List<Placement.Placed> placed = Placement.place(
                prospects.tasks().stream()
                        .map(task -> new Placement.Post(task.id(), task.qualityTarget(), task.budget()))
                        .toList(),
                prospects.tasks().stream().map(Task::id).toList(),
                prospects.contracts().stream()
                        .map(contract -> new Placement.Arrival(contract, contract.lossAt(null)))
                        .toList(),
                Method.AUTO);
        return prospects.tasks().stream()
                .map(task -> new TaskSlots(
                        prospects,
                        task,
                        placed.stream()
                                .filter(worker -> worker.task().equals(task.id()))
                                .map(Placement.Placed::contract)
                                .toList()))
                .toList();
    }

    private TaskSlots(Prospects prospects, Task task, List<Contract> crew) {

        this.task = task;
        this.crew = crew;
        Set<String> bound = prospects.contracts().stream().map(Contract::worker).collect(Collectors.toSet());
        Function<Worker, Optional<Capability>> terms = task.capabilityLookup();
        ToDoubleFunction<Worker> delivers =
                worker -> terms.apply(worker).map(Capability::quality).orElse(0.0);
        this.spare = prospects.workers().stream()
                .filter(worker -> !bound.contains(worker.id()) && delivers.applyAsDouble(worker) > 0)
                .toList();
        // Places are drawn by lot, so there must be enough of them for the weakest takers.
        this.quality = spare.stream().mapToDouble(delivers).min().orElse(Math.max(1, task.qualityTarget()));
        Floor floor = Floor.at(prospects.site());
        this.bids = bids(floor.forAnyone(), task.budget(), Coin.at(prospects.site()));
        List<DoubleUnaryOperator> curves = spare.stream()
                .map(worker -> above(
                        floor.forOffer(worker, terms.apply(worker).orElseThrow()),
                        prospects.odds().alone(worker.id(), null)))
                .toList();
        this.acceptance = bids.stream()
                .map(bid -> curves.stream()
                        .mapToDouble(curve -> curve.applyAsDouble(bid.amount()))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A call goes only to those whose floor it meets. */
    private static DoubleUnaryOperator above(Money floor, DoubleUnaryOperator curve) {
        return bid -> bid < floor.amount() ? 0 : curve.applyAsDouble(bid);
    }

    private static List<Money> bids(Money minReward, Money budget, Coin coin) {
        double lowest = Math.max(0.01, Math.max(minReward.amount(), LOWEST_SHARE_OF_BUDGET * budget.amount()));
        double ratio = Math.max(1, budget.amount() / lowest);
        return IntStream.rangeClosed(0, BIDS)
                .mapToObj(i -> Money.roundedUp(lowest * Math.pow(ratio, (double) i / BIDS)))
                .map(coin::up)
                .distinct()
                .toList();
    }

    /** The chance of each number of places that the contracts leave open. The last cell is for more than could be filled. */
    double[] places(ToDoubleFunction<String> attendance) {
        Crew present = crew(attendance);
        int most = Math.min(spare.size() + 1, Math.max(0, Market.heads(task.qualityTarget(), quality)));
        double[] places = new double[most + 1];
        double beyond = 1;
        for (int heads = 0; heads <= most; heads++) {
            double next =
                    heads == most ? 0 : Math.min(beyond, present.shortfallRisk(task.qualityTarget() - heads * quality));
            places[heads] = beyond - next;
            beyond = next;
        }
        return places;
    }

    /** What each bid buys. The share is that of the spare workers whom this task gets when other tasks are short as well. */
    List<Setting> settings(ToDoubleFunction<String> attendance, double[] places, double share) {
        double[] comes = spare.stream()
                .mapToDouble(worker -> share * attendance.applyAsDouble(worker.id()))
                .toArray();
        double budgetLeft = task.budget().amount() - crew(attendance).expectedPay();
        List<Setting> settings = new ArrayList<>();
        for (int i = 0; i < bids.size(); i++) {
            double[] accepts = acceptance[i];
            double[] takes = new double[comes.length];
            Arrays.setAll(takes, worker -> comes[worker] * accepts[worker]);
            double bid = bids.get(i).amount();
            double success = places[0];
            double pay = 0;
            for (int heads = 1; heads < places.length && heads * bid <= budgetLeft; heads++) {
                double filled = places[heads] > 0 ? places[heads] * PoissonBinomial.atLeast(takes, heads) : 0;
                success += filled;
                pay += filled * heads * bid;
            }
            settings.add(new Setting(bid, Math.min(1, success), pay));
        }
        return settings;
    }

    private Crew crew(ToDoubleFunction<String> attendance) {
        return new Crew(crew.stream()
                .map(contract -> new Member(
                        attendance.applyAsDouble(contract.worker()),
                        contract.payment(),
                        contract.quality(),
                        contract.qualityLossPerLoad(),
                        contract.workload()))
                .toList());
    }
}

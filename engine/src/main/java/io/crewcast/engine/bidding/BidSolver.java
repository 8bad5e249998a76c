package io.crewcast.engine.bidding;

import io.crewcast.engine.bidding.BidPlan.Bid;
import io.crewcast.engine.bidding.BidPlan.Bids;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.quorum.PowerLever;
import io.crewcast.engine.quorum.Priced;
import io.crewcast.engine.quorum.Quorum;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Chooses bids by one method, and then judges them exactly. */
public final class BidSolver {
    private static final double OPTIMAL_GAP = 1e-6;

    private final BidProblem problem;
    private final BidMethod method;
    private final List<Promise<PowerLever>> locations;
    private final List<Promise<PowerLever>> promises;

    private BidSolver(BidProblem problem, BidMethod method) {
        this.problem = problem;
        this.method = method;
        Guarantee guarantee = problem.guarantee();
        this.locations = problem.locations().stream()
                .map(location -> new Promise<>(
                        location.slots().stream().map(BidProblem.Slot::lever).toList(),
                        guarantee.needed(location.slots().size(), location.share()),
                        guarantee.confidence()))
                .toList();
        this.promises = Promise.of(guarantee, locations);
    }

    public static BidPlan solve(BidProblem problem, BidMethod method, Limits limits) {
        if (problem.guarantee().type() == Guarantee.Type.JOINT
                && (method == BidMethod.BISECTION || method == BidMethod.STATIC)) {
            throw new InvalidInput(
                    "method", "is " + method + ", which needs a SHARE guarantee. For JOINT use AUTO or BOOLE");
        }
        Effort effort = new Effort(limits);
        return new BidSolver(problem, method).solve(effort, limits.seed());
    }

    private BidPlan solve(Effort effort, long seed) {
        List<String> obstacles = misses(
                promises.stream()
                        .mapToDouble(promise -> promise.probability(promise.highest()))
                        .toArray(),
                "Even at every maxBid, ");
        if (!obstacles.isEmpty()) {
            return new BidPlan(
                    Status.INFEASIBLE, method, null, null, effort.elapsedMillis(), null, List.of(), obstacles);
        }
        Priced[] priced = new Priced[promises.size()];
        effort.forEach(
                priced.length, (lane, i) -> priced[i] = price(promises.get(i), new SplittableRandom(seed + i), lane));
        List<Setting> settings =
                Arrays.stream(priced).flatMap(one -> one.settings().stream()).toList();
        List<Bids> bids = byLocation(settings);
        double[] reached = problem.guarantee().type() == Guarantee.Type.JOINT
                ? new double[] {promises.get(0).probability(settings)}
                : bids.stream().mapToDouble(Bids::probability).toArray();
        List<String> misses = misses(reached, "With these bids, ");
        double cost = Setting.cost(settings);
        double bound = Arrays.stream(priced).mapToDouble(Priced::bound).sum();
        Status kept = cost - bound <= OPTIMAL_GAP * cost ? Status.OPTIMAL : Status.FEASIBLE;
        // Bids that miss the guarantee may cost less than any that keep it, so the bound says nothing of them.
        return new BidPlan(
                misses.isEmpty() ? kept : Status.PARTIAL,
                method,
                cost,
                misses.isEmpty() ? Math.min(bound, cost) : null,
                effort.elapsedMillis(),
                Arrays.stream(reached).min().orElse(1),
                bids,
                misses);
    }

    private Priced price(Promise<PowerLever> promise, SplittableRandom random, Effort effort) {
        Function<List<Setting>, Priced> bounded = settings -> new Priced(settings, promise.relaxedCost());
        return switch (method) {
            case AUTO -> promise.cheapest(effort);
            case BOOLE -> bounded.apply(PaperBids.boole(promise));
            case BISECTION -> bounded.apply(PaperBids.bisection(promise, random, effort));
            case STATIC -> bounded.apply(PaperBids.fixed(promise));
            case UNIFORM -> bounded.apply(Quorum.reaching(promise.slots(), promise.confidence()));
            case RANDOM -> bounded.apply(PaperBids.random(promise, random));
        };
    }

    private List<Bids> byLocation(List<Setting> settings) {
        List<Bids> bids = new ArrayList<>();
        int from = 0;
        for (Promise<PowerLever> location : locations) {
            List<Setting> own = settings.subList(from, from + location.slots().size());
            from += own.size();
            bids.add(new Bids(
                    problem.locations().get(bids.size()).id(),
                    location.probability(own),
                    own.stream()
                            .map(setting -> new Bid(setting.reward(), setting.chance()))
                            .toList()));
        }
        return bids;
    }

    private List<String> misses(double[] reached, String opening) {
        return IntStream.range(0, reached.length)
                .filter(i -> !promises.get(i).keptAt(reached[i]))
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%s%s succeed with probability %.6g, below the confidence of %s.",
                        opening,
                        subject(i),
                        reached[i],
                        promises.get(i).confidence()))
                .toList();
    }

    private String subject(int promise) {
        return problem.guarantee().type() == Guarantee.Type.JOINT
                ? "all slots"
                : promises.get(promise).needed() + " slots at "
                        + problem.locations().get(promise).id();
    }
}

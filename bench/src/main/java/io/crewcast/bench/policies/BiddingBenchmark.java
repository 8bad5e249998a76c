package io.crewcast.bench.policies;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.bidding.BidMethod;
import io.crewcast.engine.bidding.BidPlan;
import io.crewcast.engine.bidding.BidProblem;
import io.crewcast.engine.bidding.BidProblem.BidCurve;
import io.crewcast.engine.bidding.BidProblem.Location;
import io.crewcast.engine.bidding.BidProblem.Slot;
import io.crewcast.engine.bidding.BidSolver;
import io.crewcast.engine.bidding.Guarantee;
import io.crewcast.engine.solve.Limits;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Bid schedules on the paper's week of 6 locations and 70 slots, and on a much larger one. */
public final class BiddingBenchmark implements Benchmark {
    /** Table 1 of Qu et al.: the joint probability of their method at each confidence. */
    private static final Map<Double, Double> PUBLISHED =
            new TreeMap<>(Map.of(0.92, 0.9229, 0.94, 0.9416, 0.96, 0.9607, 0.98, 0.9802));

    private static final Guarantee JOINT = new Guarantee(Guarantee.Type.JOINT, null, 0.92);
    private static final Guarantee SHARE = new Guarantee(Guarantee.Type.SHARE, 0.8, 0.95);

    @Override
    public String name() {
        return "policies-bidding";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        results.table(
                "Bid schedules, 6 × 70, JOINT",
                "confidence",
                "published",
                "BOOLE",
                "its cost",
                "AUTO's cost",
                "relaxed bound",
                "target");
        PUBLISHED.forEach((confidence, published) -> {
            BidProblem problem = generate(new Guarantee(Guarantee.Type.JOINT, null, confidence), 6, 70, inputs);
            BidPlan boole = solve(problem, BidMethod.BOOLE, inputs);
            double auto = requireNonNull(solve(problem, BidMethod.AUTO, inputs).objective());
            double reached = requireNonNull(boole.probability());
            results.row(
                    confidence,
                    Results.percent(published),
                    Results.percent(reached),
                    boole.objective(),
                    auto,
                    boole.bound(),
                    results.target(
                            "within 0.001, AUTO no dearer",
                            Math.abs(reached - published) <= 0.001 && auto <= requireNonNull(boole.objective())));
        });

        results.table(
                "Bid schedules, 6 × 70, by method", "guarantee", "method", "cost", "bound", "probability", "status");
        compare(JOINT, EnumSet.complementOf(EnumSet.of(BidMethod.BISECTION, BidMethod.STATIC)), inputs, results);
        compare(SHARE, EnumSet.allOf(BidMethod.class), inputs, results);

        results.table(
                "Bid schedules, 100 × 1,000",
                "guarantee",
                "AUTO",
                "peer",
                "peer's cost over AUTO's",
                "peer's probability",
                "its time",
                "target");
        large(JOINT, BidMethod.BOOLE, inputs, results);
        large(SHARE, BidMethod.BISECTION, inputs, results);
    }

    private static void compare(Guarantee guarantee, Set<BidMethod> methods, Inputs inputs, Results results) {
        for (BidMethod method : methods) {
            BidPlan plan = solve(generate(guarantee, 6, 70, inputs), method, inputs);
            results.row(
                    guarantee.type() + " at " + guarantee.confidence(),
                    method,
                    plan.objective(),
                    plan.bound(),
                    plan.probability(),
                    plan.status());
        }
    }

    private static void large(Guarantee guarantee, BidMethod peer, Inputs inputs, Results results) {
        BidProblem problem = generate(guarantee, 100, 1000, inputs);
        Timed<BidPlan> auto = Timed.warm(1, 3, () -> solve(problem, BidMethod.AUTO, inputs));
        Timed<BidPlan> other = Timed.of(() -> solve(problem, peer, inputs));
        double dearer = requireNonNull(other.result().objective())
                        / requireNonNull(auto.result().objective())
                - 1;
        results.row(
                guarantee.type(),
                auto.time(),
                peer,
                Results.percent(dearer),
                other.result().probability(),
                other.time(),
                results.target(
                        "kept in under 2 s", auto.result().notes().isEmpty() && auto.within(Duration.ofSeconds(2))));
    }

    private static BidPlan solve(BidProblem problem, BidMethod method, Inputs inputs) {
        return BidSolver.solve(problem, method, Limits.ofTime(Duration.ofMinutes(1), inputs.seed(), System::nanoTime));
    }

    private static BidProblem generate(Guarantee guarantee, int locations, int slots, Inputs inputs) {
        Random random = new Random(inputs.seed());
        return new BidProblem(
                guarantee,
                IntStream.rangeClosed(1, locations)
                        .mapToObj(n -> new Location(
                                "l" + n,
                                null,
                                random.ints(slots, 1, n * n + 1)
                                        .mapToObj(required -> new Slot(required, new BidCurve(n, 3), null))
                                        .toList()))
                        .toList());
    }
}

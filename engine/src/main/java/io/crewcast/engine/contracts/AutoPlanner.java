package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The AUTO method, as a list of phases. Each can be cut short, and the incumbent is always a confirmed plan. */
final class AutoPlanner {
    private final Instance instance;
    private final List<CrewSubproblem> recruiters;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final double[] noPrices;
    private final double typicalValue;

    AutoPlanner(Instance instance, List<CrewSubproblem> recruiters, Incumbent incumbent, SplittableRandom random) {
        this.instance = instance;
        this.recruiters = recruiters;
        this.incumbent = incumbent;
        this.random = random;
        this.noPrices = new double[instance.workers().size()];
        this.typicalValue = instance.typicalValue();
    }

    void run(Effort effort) {
        if (recruiters.isEmpty()) {
            incumbent.proveBest();
            return;
        }
        coverGreedily(effort);

        LagrangianBound bound = new LagrangianBound(instance, recruiters, incumbent);
        bound.proveSimply();

        double[] bonus = guaranteeBonus();
        LagrangianPrices market = new LagrangianPrices(recruiters, noPrices);
        LargeNeighbourhoodSearch reshuffle =
                new LargeNeighbourhoodSearch(instance, recruiters, bonus, incumbent, random);
        SubsetDynamicProgram proof = new SubsetDynamicProgram(instance, recruiters, incumbent);
        boolean thorough = !incumbent.roster().hasLargeCrews() && !proof.applies();
        phase(effort, 0.1, part -> market.open(instance.bestValues(), bonus, part));
        phase(effort, 0.15, part -> market.balance(bonus, incumbent.roster(), thorough ? 100 : 30, part));
        phase(
                effort,
                0.3,
                part -> auctionAll(bonus, market.prices(), part).ifPresent(roster -> {
                    incumbent.offer(roster);
                    if (!proof.applies()) {
                        reshuffle.run(roster, market.prices(), part);
                    }
                }));
        if (proof.applies()) {
            phase(effort, 0.8, proof::run);
        }
        phase(effort, 0.2, part -> market.balance(bound.bonus(), incumbent.roster(), thorough ? 300 : 0, part));
        phase(effort, 0.6, part -> bound.prove(market.prices(), part));
        phase(effort, 1, part -> reshuffle.run(incumbent.roster(), market.prices(), part));
        if (!incumbent.bounded()) {
            bound.proveSimply();
            phase(effort, 1, part -> bound.prove(market.prices(), part));
        }
    }

    private void phase(Effort effort, double share, Consumer<Effort> phase) {
        if (!incumbent.proven() && !effort.exhausted()) {
            effort.phase(share, Long.MAX_VALUE, phase);
        }
    }

    /** First a lean crew for each task, the most important first, and then whatever more is worth having. */
    private void coverGreedily(Effort effort) {
        double[] dear = new double[noPrices.length];
        Arrays.fill(dear, 4 * typicalValue);
        Plan roster = incumbent.roster().copy();
        int[] order = Ranking.descending(
                recruiters.size(), task -> instance.needs().get(task).demand().priority());
        for (double[] prices : List.of(dear, noPrices)) {
            for (int task : order) {
                if (effort.exhausted()) {
                    break;
                }
                TaskCrew team = recruiters
                        .get(task)
                        .recruitConfirmed(
                                prices,
                                roster.takenOutside(task),
                                CrewSubproblem.AT_ANY_PRICE,
                                prices == dear ? 0 : 1,
                                effort);
                roster.replace(task, team);
            }
            incumbent.offer(roster);
        }
    }

    /** Several times a whole crew's value, so that a guarantee comes first without drowning the prices. */
    private double[] guaranteeBonus() {
        int largestCrew = incumbent.roster().teams().stream()
                .mapToInt(team -> team.terms().length)
                .max()
                .orElse(0);
        double[] priorities = instance.needs().stream()
                .mapToDouble(need -> need.demand().priority())
                .toArray();
        double lowest = Arrays.stream(priorities).min().orElse(1);
        return Arrays.stream(priorities)
                .map(priority -> 3 * (2 + largestCrew) * typicalValue * Math.min(1000, priority / lowest))
                .toArray();
    }

    private Optional<Plan> auctionAll(double[] bonus, double[] prices, Effort effort) {
        int[] all = IntStream.range(0, recruiters.size()).toArray();
        return new Auction(recruiters, bonus, all, new boolean[prices.length], prices, effort)
                .run(0.004 * typicalValue, 5)
                .map(crews -> confirmed(crews, effort));
    }

    private Plan confirmed(TaskCrew[] crews, Effort effort) {
        Plan roster = new Plan(instance, List.of(crews));
        for (int task = 0; task < crews.length; task++) {
            CrewSubproblem recruiter = recruiters.get(task);
            if (!recruiter.confirm(crews[task], effort)) {
                TaskCrew sound = recruiter.recruitConfirmed(
                        noPrices, roster.takenOutside(task), CrewSubproblem.AT_ANY_PRICE, 4, effort);
                roster.replace(task, sound);
            }
        }
        return roster;
    }
}

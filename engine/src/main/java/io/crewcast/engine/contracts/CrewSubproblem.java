package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Finds one task a good crew at given prices for workers, and remembers the crews that it found. One thread at a time. */
final class CrewSubproblem {
    /** A bonus that no difference in profit outweighs. */
    static final double AT_ANY_PRICE = 1e30;

    private static final int MOST_REMEMBERED = 400;

    private final TaskCandidates need;
    private final ChanceConstraints judge;
    private final boolean hiresWithoutGuarantee;
    private final SplittableRandom random;
    private final TaskCrew core;
    private final boolean overrunAlready;
    private final Set<Long> known = new HashSet<>();
    private final List<TaskCrew> remembered = new ArrayList<>();

    CrewSubproblem(Instance instance, TaskCandidates need, SplittableRandom random, Effort effort) {
        this.need = need;
        this.judge = new ChanceConstraints(need.demand(), instance.scenarios());
        this.hiresWithoutGuarantee = instance.maximises();
        this.random = random;
        Candidate[] held = need.core();
        overrunAlready = !judge.affordable(held, held.length, effort);
        core = TaskCrew.of(held, !overrunAlready && judge.covered(held, held.length, effort));
    }

    TaskCandidates need() {
        return need;
    }

    ChanceConstraints judge() {
        return judge;
    }

    /** Only the held workers. */
    TaskCrew core() {
        return core;
    }

    /** Signed contracts alone break the overrun limit, so nothing may be added. */
    boolean overrunAlready() {
        return overrunAlready;
    }

    List<TaskCrew> remembered() {
        return remembered;
    }

    /** The crew with the most profit that it can find, counting a guarantee as worth {@code bonus}. With no tries it only fills a crew greedily. */
    TaskCrew recruit(double[] prices, boolean[] taken, double bonus, int tries, Effort effort) {
        if (overrunAlready) {
            return core;
        }
        TaskCrew best = recall(prices, taken, bonus, effort);
        AvailableCandidates shortlist = new AvailableCandidates(need, prices, taken, effort);
        CrewLocalSearch draft = new CrewLocalSearch(judge, shortlist, effort);
        for (int attempt = 0; attempt <= tries && !effort.exhausted(); attempt++) {
            boolean cover =
                    bonus > 0 && (attempt % 2 == 0 || !hiresWithoutGuarantee || worthCovering(best, prices, bonus));
            boolean afresh = (cover && !best.guaranteed()) || (attempt > 0 && random.nextInt(3) == 0);
            draft.start(afresh ? need.core() : best.terms());
            if (afresh || attempt > 0) {
                if (!afresh) {
                    draft.shake(random);
                }
                draft.fill(
                        remembered.isEmpty() && attempt == 0 ? shortlist.plainOrder() : shortlist.greedyOrder(random),
                        cover);
            }
            if (cover && !draft.covered() && (best.guaranteed() || !rescue(draft, shortlist))) {
                continue;
            }
            if (tries > 0) {
                draft.improve(cover, random);
            }
            TaskCrew found = draft.team();
            if (lead(found, best, prices, bonus) > 1e-12 && (found.guaranteed() || hiresWithoutGuarantee)) {
                best = found;
            }
        }
        remember(best, prices);
        return best;
    }

    /** Whether the exact evaluator agrees with the estimate that made this crew. One that fails is forgotten. */
    boolean confirm(TaskCrew team, Effort effort) {
        Candidate[] terms = team.terms();
        boolean sound = team.key() == core.key()
                || (judge.affordable(terms, terms.length, effort)
                        && (!team.guaranteed() || judge.covered(terms, terms.length, effort)));
        if (!sound && known.remove(team.key())) {
            remembered.removeIf(other -> other.key() == team.key());
        }
        return sound;
    }

    /** Like {@link #recruit}, but the crew is one that the exact evaluator confirms. */
    TaskCrew recruitConfirmed(double[] prices, boolean[] taken, double bonus, int tries, Effort effort) {
        while (true) {
            TaskCrew team = recruit(prices, taken, bonus, tries, effort);
            if (confirm(team, effort)) {
                return team;
            }
        }
    }

    void remember(TaskCrew team, double[] prices) {
        if (team.key() == core.key() || !known.add(team.key())) {
            return;
        }
        if (remembered.size() == MOST_REMEMBERED) {
            remembered.sort(
                    Comparator.comparing(TaskCrew::guaranteed).thenComparingDouble(other -> other.profit(prices)));
            List<TaskCrew> worst = remembered.subList(0, MOST_REMEMBERED / 3);
            worst.forEach(other -> known.remove(other.key()));
            worst.clear();
        }
        remembered.add(team);
    }

    private TaskCrew recall(double[] prices, boolean[] taken, double bonus, Effort effort) {
        TaskCrew best = core;
        double bestProfit = core.profit(prices);
        for (TaskCrew team : remembered) {
            if (team.avoids(taken)) {
                double profit = team.profit(prices);
                if (profit - bestProfit + bonus * Boolean.compare(team.guaranteed(), best.guaranteed()) > 0) {
                    best = team;
                    bestProfit = profit;
                }
            }
        }
        effort.spend(remembered.size() * (4L + best.terms().length));
        return best;
    }

    private boolean rescue(CrewLocalSearch draft, AvailableCandidates shortlist) {
        if (random.nextBoolean()) {
            draft.start(need.core());
            draft.fill(shortlist.thriftyOrder(random), true);
        }
        return draft.strengthen();
    }

    private static boolean worthCovering(TaskCrew best, double[] prices, double bonus) {
        return best.guaranteed() && best.profit(prices) > -bonus / 2;
    }

    private static double lead(TaskCrew team, TaskCrew other, double[] prices, double bonus) {
        return team.profit(prices)
                - other.profit(prices)
                + bonus * Boolean.compare(team.guaranteed(), other.guaranteed());
    }
}

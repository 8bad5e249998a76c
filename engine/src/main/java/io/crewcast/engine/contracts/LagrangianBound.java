package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Proves a limit on the value of every plan that guarantees the same tasks as the incumbent: at any prices, such a plan
 * is worth no more than all the workers' prices plus each task's {@link SubproblemBound}.
 */
record LagrangianBound(Instance instance, List<CrewSubproblem> recruiters, Incumbent incumbent) {

    private static final long WORK_FOR_A_TASK = 60_000_000;
    private static final double CLOSE_ENOUGH = 2e-3;

    /** Costs next to nothing: every worker at its best, or for a cost, only the held ones. */
    void proveSimply() {
        incumbent.tighten(Arrays.stream(instance.bestValues()).sum());
    }

    /** What a guarantee is worth to each task, when only plans with the incumbent's guarantees count. */
    double[] bonus() {
        return incumbent.roster().teams().stream()
                .mapToDouble(team -> team.guaranteed() ? CrewSubproblem.AT_ANY_PRICE : 0)
                .toArray();
    }

    void prove(double[] prices, Effort effort) {
        double[] bonus = bonus();
        boolean[] nobody = new boolean[prices.length];
        SubproblemBound[] found = new SubproblemBound[recruiters.size()];
        double constant = Arrays.stream(prices).sum();
        List<CrewSubproblem> choosing = new ArrayList<>();
        for (CrewSubproblem recruiter : recruiters) {
            if (recruiter.overrunAlready()
                    || (!instance.maximises() && bonus[recruiter.need().index()] == 0)) {
                constant += recruiter.core().profit(prices);
            } else {
                choosing.add(recruiter);
            }
        }
        effort.forEach(choosing.size(), (lane, i) -> {
            CrewSubproblem recruiter = choosing.get(i);
            int task = recruiter.need().index();
            TaskCrew known = recruiter.recruitConfirmed(prices, nobody, bonus[task], 2, lane);
            boolean cover = bonus[task] > 0;
            found[i] = new SubproblemBound(
                    recruiter,
                    prices,
                    cover && !known.guaranteed() ? incumbent.roster().team(task) : known,
                    cover,
                    lane);
        });
        List<SubproblemBound> ceilings = Arrays.asList(found).subList(0, choosing.size());
        long listable = incumbent.roster().hasLargeCrews() ? 0 : ceilings.size();
        double prior = constant;
        effort.phase(1, listable * WORK_FOR_A_TASK, part -> lower(ceilings, prior, part));
    }

    /** Each round lists again what the last one did, so the steps lengthen while rounds stay cheap. */
    private void lower(List<SubproblemBound> ceilings, double constant, Effort effort) {
        double enough = CLOSE_ENOUGH * Math.abs(incumbent.roster().score().value());
        for (long before = 0, last = 0; ; ) {
            double proven =
                    ceilings.stream().mapToDouble(SubproblemBound::proven).sum();
            double doubt = proven
                    - ceilings.stream().mapToDouble(SubproblemBound::best).sum();
            incumbent.tighten(constant + proven);

            if (doubt <= 1e-9 * Math.abs(proven) || effort.exhausted()) {
                return;
            }
            double share = doubt <= enough ? 1 : last > 2 * before ? 0.15 : 0.35;
            long spent = effort.spent();
            effort.spend(1000);
            effort.forEach(ceilings.size(), (lane, i) -> ceilings.get(i).lower(share, lane));
            before = last;
            last = effort.spent() - spent;
        }
    }
}

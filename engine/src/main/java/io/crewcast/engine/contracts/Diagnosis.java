package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Why a task has no guarantee, and what would mend it while every guaranteed task keeps its crew. */
record Diagnosis(Cause cause, String remedy) {
    private static final int MOST_EXTRA_WORKERS = 1024;

    static Diagnosis of(CrewSubproblem recruiter, Plan roster, List<Scenario> scenarios, Effort effort) {
        Demand demand = recruiter.need().demand();
        if (recruiter.overrunAlready()) {
            Money needed = budgetFor(recruiter.core().terms(), demand, scenarios);
            return new Diagnosis(
                    Cause.BUDGET,
                    "Signed contracts alone break the overrun limit. Terminate one, or raise the budget from %s to at least %s."
                            .formatted(demand.budget(), needed));
        }
        List<Candidate> spare = Arrays.stream(recruiter.need().terms())
                .filter(term -> {
                    int holder = roster.taskOf(term.worker());
                    return !term.held()
                            && (holder == Plan.FREE || !roster.team(holder).guaranteed());
                })
                .toList();
        Candidate[] everyone = lineUp(
                recruiter, spare, term -> term.attendance() * term.delivery().mean());
        Candidate[] thriftiest = lineUp(
                recruiter, spare, term -> term.attendance() * term.delivery().mean() / (1 + term.cents()));
        return Stream.of(everyone, thriftiest)
                .flatMap(
                        line -> shortestCover(line, recruiter.need().core().length, recruiter.judge(), effort).stream())
                .map(crew -> budgetFor(crew, demand, scenarios))
                .min(Comparator.naturalOrder())
                .map(needed -> budget(demand, needed))
                .orElseGet(() -> workers(recruiter, everyone, effort));
    }

    private static Diagnosis budget(Demand demand, Money needed) {
        return new Diagnosis(
                Cause.BUDGET,
                needed.exceeds(demand.budget())
                        ? "Raise the budget from %s to %s.".formatted(demand.budget(), needed)
                        : "The search ended before it found a crew within the budget, and there is one. Plan again with AUTO and more time.");
    }

    private static Diagnosis workers(CrewSubproblem recruiter, Candidate[] everyone, Effort effort) {
        Candidate[] open = recruiter.need().terms();
        if (open.length == 0) {
            return new Diagnosis(
                    Cause.TOO_FEW_WORKERS, "No worker can take this task. Add workers, or open it to more of them.");
        }
        Candidate typical = open[
                Ranking.descending(
                        open.length,
                        i -> open[i].attendance() * open[i].delivery().mean())[open.length / 2]];
        Candidate[] line = Arrays.copyOf(everyone, everyone.length + MOST_EXTRA_WORKERS);
        Arrays.fill(line, everyone.length, line.length, typical);
        int size = fewestThatSeemToCover(line, everyone.length + 1, recruiter.judge(), effort);
        if (size > line.length) {
            return new Diagnosis(
                    Cause.TOO_FEW_WORKERS,
                    "No number of workers like these meets the shortfall limit. Add more reliable ones, or ease the limit or the target.");
        }
        int extra = size - everyone.length;
        return new Diagnosis(
                Cause.TOO_FEW_WORKERS,
                "Add about %s more %s like those it can use, or lower its quality target."
                        .formatted(extra, extra == 1 ? "worker" : "workers"));
    }

    /** The held workers, then each spare one at its best level, the best first. */
    private static Candidate[] lineUp(
            CrewSubproblem recruiter, List<Candidate> spare, ToDoubleFunction<Candidate> merit) {
        Set<Integer> seen = new HashSet<>();
        return Stream.concat(
                        Arrays.stream(recruiter.need().core()),
                        spare.stream()
                                .sorted(Comparator.comparingDouble(merit).reversed())
                                .filter(term -> seen.add(term.worker())))
                .toArray(Candidate[]::new);
    }

    private static Optional<Candidate[]> shortestCover(
            Candidate[] line, int fewest, ChanceConstraints judge, Effort effort) {
        int likely = fewestThatSeemToCover(line, fewest, judge, effort);
        // Judging a large crew exactly is slow, and one more member makes up for the estimate's small error.
        if (likely >= 2 * TailProbability.MANY && likely < line.length) {
            return Optional.of(Arrays.copyOf(line, likely + 1));
        }
        return IntStream.rangeClosed(likely, line.length)
                .limit(4)
                .filter(size -> judge.covered(line, size, effort))
                .mapToObj(size -> Arrays.copyOf(line, size))
                .findFirst();
    }

    private static int fewestThatSeemToCover(Candidate[] line, int fewest, ChanceConstraints judge, Effort effort) {
        int low = fewest;
        for (int high = line.length + 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (judge.seemsCovered(line, middle, effort)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The overrun limit must hold over the scenarios and with independent absences alike. */
    private static Money budgetFor(Candidate[] terms, Demand demand, List<Scenario> scenarios) {
        Crew crew = TaskCrew.crewOf(terms, terms.length);
        double risk = demand.maxOverrunRisk();
        Money limit = crew.payLimitFor(risk, scenarios).max(crew.payLimitFor(risk, Scenario.INDEPENDENT));
        return Money.roundedUp(limit.amount() / Math.max(1e-3, demand.budgetFactor()));
    }
}

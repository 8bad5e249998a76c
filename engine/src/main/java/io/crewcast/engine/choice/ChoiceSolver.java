package io.crewcast.engine.choice;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.assignment.Assigned;
import io.crewcast.engine.choice.ChoicePlan.Alternative;
import io.crewcast.engine.choice.ChoicePlan.Choice;
import io.crewcast.engine.choice.ChoiceProblem.Decider;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The paper's P1 and P2. Making no offer is always possible, so every problem has a solution. */
public final class ChoiceSolver {
    private static final double TOLERANCE = 1e-9;

    private ChoiceSolver() {}

    public static ChoicePlan solve(ChoiceProblem problem, ChoiceMethod method, Limits limits) {
        Effort effort = new Effort(limits);
        boolean paired = problem.offers() == ChoiceProblem.Form.PAIRED;
        List<Quote> quotes = problem.workers().stream()
                .flatMap(worker -> paired ? Steering.firsts(problem, worker) : Steering.singles(problem, worker))
                .toList();
        Double bound = null;
        List<Quote> chosen;
        if (method == ChoiceMethod.AUTO || method == ChoiceMethod.CP_SAT) {
            Assigned<Quote> best = Matching.best(problem.budgets(), quotes, Method.valueOf(method.name()), limits);
            chosen = best.chosen();
            bound = best.status() == Status.OPTIMAL ? best.objective() : best.bound();
        } else if (method == ChoiceMethod.APPROXIMATION) {
            chosen = Matching.approximate(problem.budgets(), quotes, limits);
        } else if (paired) {
            throw new InvalidInput(
                    "method",
                    "is " + method + ", which makes single offers. For PAIRED use AUTO, CP_SAT or APPROXIMATION");
        } else {
            chosen = BudgetSplits.offers(problem, method);
        }
        Map<String, Double> quality = chosen.stream().collect(Collectors.toMap(Quote::worker, Quote::quality));
        List<Choice> offers = paired
                ? pair(problem, chosen)
                : chosen.stream().map(quote -> choice(quote, null)).toList();
        double value = offers.stream()
                .mapToDouble(offer -> offer.acceptance() * requireNonNull(quality.get(offer.worker())))
                .sum();
        return new ChoicePlan(
                bound != null && bound - value <= TOLERANCE * (1 + value) ? Status.OPTIMAL : Status.FEASIBLE,
                method,
                value,
                bound == null ? null : Math.max(bound, value),
                effort.elapsedMillis(),
                offers.stream().mapToDouble(Choice::acceptance).sum(),
                offers);
    }

    /**
     * An offer left without a second task is judged as a single one, which a strict worker refuses if it is far. So those
     * offers get their second tasks first, and are dropped if there is none.
     */
    private static List<Choice> pair(ChoiceProblem problem, List<Quote> chosen) {
        Map<String, Decider> workers =
                problem.workers().stream().collect(Collectors.toMap(Decider::id, worker -> worker));
        Predicate<Quote> standsAlone = quote -> requireNonNull(workers.get(quote.worker()))
                .tree()
                .accepts(quote.reward().amount(), requireNonNull(quote.distance()));
        Leftovers leftovers = new Leftovers(problem.budgets(), chosen);
        List<Choice> offers = new ArrayList<>();
        for (Quote first : chosen.stream()
                .sorted(Comparator.comparing(standsAlone::test).thenComparing(quote -> -quote.quality()))
                .toList()) {
            Optional<Quote> second =
                    leftovers.reserve(Steering.seconds(problem, requireNonNull(workers.get(first.worker())), first));
            if (second.isPresent() || standsAlone.test(first)) {
                offers.add(choice(
                        first,
                        second.map(quote -> new Alternative(quote.task(), quote.reward()))
                                .orElse(null)));
            }
        }
        return offers;
    }

    private static Choice choice(Quote quote, @Nullable Alternative alternative) {
        return new Choice(quote.worker(), quote.task(), quote.reward(), alternative, quote.acceptance());
    }
}

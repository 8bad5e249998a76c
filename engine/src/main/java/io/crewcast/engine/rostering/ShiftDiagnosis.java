package io.crewcast.engine.rostering;

import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.roster.Guarantees;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a weekly shift has no guarantee, and what would mend it. */
record ShiftDiagnosis(Rota rota, int shift, RosterSolution.Crewed result) {
    private static final List<String> NUMBERS =
            List.of("No", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten");

    /** It looks no further than this many more workers. */
    private static final int MOST_MORE = 1024;

    /** With what a full turnout would be paid, if the budget has cut the crew back. */
    RosterSolution.Fault fault(@Nullable Money wanted) {
        String name = result.problem().name() + ": ";
        ShiftProblem problem = result.problem();
        OptionalInt unpaid = Arrays.stream(problem.allTasks())
                .filter(task -> !result.serves(task) && problem.isUnderfunded(task))
                .findFirst();
        if (wanted == null && unpaid.isPresent()) {
            return new RosterSolution.Fault(
                    Cause.BUDGET,
                    name + "the budget of '"
                            + problem.tasks().get(unpaid.getAsInt()).task()
                            + "' cannot pay for its target, even at the lowest price. Raise it.");
        }
        return wanted == null
                ? new RosterSolution.Fault(Cause.TOO_FEW_WORKERS, name + whyTooFew() + " " + howManyMore())
                : new RosterSolution.Fault(Cause.BUDGET, name + tooLittleBudget(wanted));
    }

    private String tooLittleBudget(Money wanted) {
        Money budget = result.problem().cases().stream()
                .map(each -> Money.sum(each.demand().stream().map(Demand::budget)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        String why = Arrays.stream(result.problem().allTasks()).anyMatch(result::overruns)
                ? "those who are signed or pinned already overrun the budget of " + budget + "."
                : "the budget of " + budget + " pays for too few workers.";
        return why
                + (wanted.exceeds(budget)
                        ? " Raise it to about " + wanted + "."
                        : " That is the sum for its tasks, and each worker must fit into one of them. Raise each by a worker's pay.");
    }

    private String whyTooFew() {
        ShiftProblem problem = result.problem();
        int[] failing = Arrays.stream(problem.allTasks())
                .filter(task -> !result.guarantees(task))
                .toArray();
        int[] closed = Arrays.stream(failing)
                .filter(task -> !problem.isOpenToAll(task))
                .limit(1)
                .toArray();
        int[] tasks = closed.length > 0 ? closed : problem.allTasks();
        int[] able = IntStream.range(0, problem.bookings().size())
                .filter(booking -> problem.bookings().get(booking).quality()[tasks[0]] > 0 || closed.length == 0)
                .toArray();
        long needed = Arrays.stream(tasks)
                .mapToLong(task -> (long) Math.ceil(problem.target(task) / usualQuality(task) - Crew.TOLERANCE))
                .sum();
        long barred = Arrays.stream(able)
                .filter(booking -> !rota.shifts[shift].crew.get(booking) && !rota.allows(shift, booking))
                .count();
        String available = (able.length == 0
                        ? "no worker is"
                        : able.length == 1
                                ? "only 1 worker is"
                                : (barred == 0 && able.length <= 2 * needed ? "only " : "") + able.length
                                        + " workers are")
                + " available"
                + (closed.length > 0 ? " for '" + problem.tasks().get(closed[0]).task() + "'" : "");
        String need = needed + (needed == 1 ? " is" : " are") + " needed";
        if (barred > 0) {
            return "%s, but the working-time rules keep %d of them off it, and %s.".formatted(available, barred, need);
        }
        return able.length <= needed
                ? available + ", and " + need + "."
                : available + ", and too few of them come when " + need + ".";
    }

    private String howManyMore() {
        int enough = 1;
        while (enough <= MOST_MORE && !keepsAll(enough)) {
            enough *= 2;
        }
        if (enough > MOST_MORE) {
            return "More workers like these would not mend it. Lower its target, or allow a higher risk.";
        }
        for (int tooFew = enough / 2; enough - tooFew > 1; ) {
            int middle = (tooFew + enough) / 2;
            if (keepsAll(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        double left = Guarantees.believed(Arrays.stream(risksWith(enough)).max().orElse(0), rota.problem.gloom());
        return "%s more would bring it to %s%%."
                .formatted(
                        enough < NUMBERS.size() ? NUMBERS.get(enough) : Integer.toString(enough),
                        Math.max(1, Math.round(100 * left)));
    }

    private boolean keepsAll(int more) {
        double[] risks = risksWith(more);
        return IntStream.range(0, risks.length)
                .allMatch(task ->
                        risks[task] <= result.problem().tasks().get(task).limit());
    }

    /** The newcomers can do every task, and come as often as the middle one of the crew. */
    private double[] risksWith(int more) {
        ShiftProblem problem = result.problem();
        double[] quality = Arrays.stream(problem.allTasks())
                .mapToDouble(this::usualQuality)
                .toArray();
        Map<String, Double> tasks = Arrays.stream(problem.allTasks())
                .boxed()
                .collect(Collectors.toMap(task -> problem.tasks().get(task).task(), task -> quality[task]));
        double[][] chances = result.crew().stream()
                .sorted(Comparator.comparingDouble(ShiftProblem.Booking::chance))
                .skip(result.crew().size() / 2)
                .map(ShiftProblem.Booking::chances)
                .findFirst()
                .orElse(problem.newcomer());
        Stream<ShiftProblem.Booking> newcomers = IntStream.range(0, more)
                .mapToObj(i -> new PlannedContract(
                        "newcomer " + i,
                        null,
                        Level.HARD,
                        Money.ZERO,
                        quality[0],
                        0,
                        Workload.constant(0),
                        false,
                        tasks))
                .map(contract -> new ShiftProblem.Booking(-1, contract, quality, false, false, 0, 0, 0, chances));
        return new ShiftPools(
                        problem,
                        Stream.concat(result.crew().stream(), newcomers).toList(),
                        problem.allTasks())
                .shortfallRisks();
    }

    private double usualQuality(int task) {
        double[] qualities = result.problem().bookings().stream()
                .mapToDouble(booking -> booking.quality()[task])
                .filter(quality -> quality > 0)
                .sorted()
                .toArray();
        return qualities.length == 0 ? 1 : qualities[qualities.length / 2];
    }
}

package io.crewcast.engine.contracts;

import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * Linear conditions that every crew of a given size must meet to keep a task's risk limits.
 *
 * <p>They rest on one fact (Boland, Singh and Cukic): among n independent events with a given product of their chances
 * of failing, many happen most often when the chances are equal. So "at least k happen, with chance 1 - risk" needs the
 * sum of -log(1 - chance) to reach the figure that a binomial needs.
 */
final class ValidInequalities {
    /** The crew's coefficients, one for each of the task's terms, must add up to the floor or more. */
    record Condition(double[] coefficients, double floor) {}

    /** What attendance is at most in some share of the rounds. Those alone must not use up the shortfall limit. */
    private record PoorRounds(double[] presenceEvidence, double mostRisk) {}

    private static final double MARGIN = 1e-7;

    private final Demand demand;
    private final Candidate[] terms;
    private final boolean cover;
    private final boolean budget;
    private final double payLimit;
    private final double[] cheapest;
    private final double[] absenceEvidence;
    private final double[] presenceEvidence;
    private final double[] expectedQuality;
    private final Map<Integer, PoissonSavings> savings = new HashMap<>();
    private final List<PoorRounds> poorRounds;
    private final int fewestPresent;

    private final double highestAttendance;

    /** Where pay is what is minimised, the overrun limit seldom binds, and leaving it out makes far fewer cases. */
    ValidInequalities(TaskCandidates need, List<Scenario> scenarios, boolean cover, boolean budget) {
        this.budget = budget && need.demand().maxOverrunRisk() < 1 - MARGIN;
        this.demand = need.demand();
        this.terms = need.terms();
        this.cover = cover && demand.target() > MARGIN && demand.maxShortfallRisk() < 1 - MARGIN;
        payLimit = (double) demand.payLimit().cents();
        cheapest = Arrays.stream(terms).mapToDouble(Candidate::cents).sorted().toArray();
        absenceEvidence = each(term -> -Math.log(term.attendance()));
        presenceEvidence = each(term -> -Math.log1p(-bestAttendance(term)));
        poorRounds = poorRounds(scenarios);
        expectedQuality = each(term -> bestAttendance(term) * term.delivery().mean());
        double highestQuality = Arrays.stream(terms)
                .mapToDouble(term -> term.delivery().most())
                .max()
                .orElse(0);
        highestAttendance = Arrays.stream(terms)
                .mapToDouble(ValidInequalities::bestAttendance)
                .max()
                .orElse(0);
        fewestPresent = (int) Math.max(1, Math.ceil((demand.target() - MARGIN) / highestQuality - MARGIN));
    }

    int fewestMembers() {
        return cover ? fewestPresent : 0;
    }

    /** Whether there is a shortfall limit to keep. If so, its condition on attendance is the first of every case. */
    boolean needCover() {
        return cover;
    }

    /** The equal attendance that serves best, for this many members who add so much to the first condition. */
    double attendanceFor(double evidence, int members) {
        return Math.max(0, Math.min(highestAttendance, -Math.expm1(-evidence / members) + MARGIN));
    }

    /** Every crew of this size that keeps the limits meets all the conditions of at least one list. */
    List<List<Condition>> cases(int size) {
        List<Condition> common = new ArrayList<>();
        if (cover) {
            if (size < fewestPresent) {
                return List.of();
            }
            common.add(atLeast(fewestPresent, size, presenceEvidence, demand.maxShortfallRisk()));
            common.add(new Condition(
                    expectedQuality, (1 - demand.maxShortfallRisk() - MARGIN) * (demand.target() - MARGIN)));
        }
        poorRounds.forEach(
                rounds -> common.add(atLeast(fewestPresent, size, rounds.presenceEvidence, rounds.mostRisk)));
        if (!budget) {
            return List.of(common);
        }
        List<List<Condition>> cases = new ArrayList<>();
        for (int absent = 0; absent <= size; absent++) {
            if (Arrays.stream(cheapest, 0, size - absent).sum() > payLimit) {
                continue;
            }
            List<Condition> conditions = new ArrayList<>(common);
            if (absent > 0) {
                Condition absences = atLeast(absent, size, absenceEvidence, demand.maxOverrunRisk());
                if (size * Arrays.stream(absences.coefficients).max().orElse(0) < absences.floor) {
                    break;
                }
                conditions.add(absences);
            }
            boolean alwaysFits = Arrays.stream(cheapest, cheapest.length - size + absent, cheapest.length)
                            .sum()
                    <= payLimit;
            if (alwaysFits) {
                cases.add(conditions);
                break;
            }
            cases.addAll(priced(conditions, size, absent));
        }
        return cases;
    }

    /**
     * The crews that can count on this many absences, and no more. Some round with so few must fit the budget, so the
     * crew less its dearest few does. With one absence the cases divide further, by the excess of a full turnout: a
     * member who costs less than the excess cannot avert an overrun by being absent alone.
     */
    private List<List<Condition>> priced(List<Condition> given, int size, int absent) {
        List<Condition> conditions = new ArrayList<>(given);
        double dearest = quantile(1);
        for (double cap :
                absent == 0 ? new double[] {dearest} : new double[] {quantile(0.1), quantile(0.45), dearest}) {
            conditions.add(new Condition(each(term -> -Math.min(cap, term.cents())), -payLimit - absent * cap));
        }
        if (absent > 1) {
            return byUnits(conditions, absent);
        }
        if (absent == 0 || size < 2) {
            return List.of(conditions);
        }
        Condition one = atLeast(1, size, absenceEvidence, demand.maxOverrunRisk());
        Condition two = atLeast(2, size, absenceEvidence, demand.maxOverrunRisk());
        double[] edges = DoubleStream.of(0, quantile(0.05), quantile(0.15), quantile(0.3), quantile(0.5), dearest)
                .distinct()
                .toArray();
        List<List<Condition>> bands = new ArrayList<>();
        for (int band = 1; band < edges.length; band++) {
            double least = edges[band - 1];
            double[] help = new double[terms.length];
            Arrays.setAll(
                    help,
                    i -> terms[i].cents() > least ? one.coefficients[i] * two.floor / one.floor : two.coefficients[i]);
            List<Condition> banded = new ArrayList<>(conditions.subList(0, conditions.size() - 1));
            banded.add(new Condition(each(term -> -term.cents()), -payLimit - edges[band]));
            banded.add(new Condition(help, two.floor));
            bands.add(banded);
        }
        return bands;
    }

    /**
     * With more absences, a crew could pass those conditions by counting on the very absences of its dearest members.
     * So the cases divide by how many units of price must be saved, where an absence saves one unit or two.
     */
    private List<List<Condition>> byUnits(List<Condition> given, int absent) {
        double unit = PoissonSavings.unit(cheapest);
        List<List<Condition>> bands = new ArrayList<>();
        for (int units = absent; units <= 2 * absent; units++) {
            List<Condition> banded = new ArrayList<>(given);
            banded.add(new Condition(each(term -> -term.cents()), -payLimit - units * unit));
            if (units > absent) {
                PoissonSavings needed = savings.computeIfAbsent(
                        units, count -> PoissonSavings.of(count, demand.maxOverrunRisk() + Crew.TOLERANCE));
                banded.add(new Condition(
                        each(term -> Math.min(
                                needed.floor(),
                                -Math.log(term.attendance()) * (term.cents() > unit ? needed.dearWeight() : 1))),
                        needed.floor()));
            }
            bands.add(banded);
            if (units * unit >= absent * quantile(1)) {
                break;
            }
        }
        return bands;
    }

    private static Condition atLeast(int count, int size, double[] evidence, double risk) {
        double chance =
                BetaDistribution.of(count, size - count + 1.0).inverseSurvivalProbability(risk + Crew.TOLERANCE);
        double floor = -size * Math.log1p(-chance * (1 - MARGIN)) * (1 - MARGIN);
        return new Condition(
                Arrays.stream(evidence).map(part -> Math.min(floor, part)).toArray(), floor);
    }

    /** The scenarios come poorest first. A few shares of the rounds say nearly as much as all of them would. */
    private List<PoorRounds> poorRounds(List<Scenario> scenarios) {
        List<PoorRounds> poor = new ArrayList<>();
        double total = scenarios.stream().mapToDouble(Scenario::weight).sum();
        double share = 0;
        double lastTaken = 0;
        for (Scenario scenario : scenarios.subList(0, cover ? scenarios.size() - 1 : 0)) {
            share += scenario.weight() / total;
            double mostRisk = (demand.maxShortfallRisk() + Crew.TOLERANCE) / share;
            if (mostRisk < 0.9 && share > lastTaken + 0.2) {
                poor.add(new PoorRounds(each(term -> -Math.log1p(-scenario.attendance(term.attendance()))), mostRisk));
                lastTaken = share;
            }
        }
        return poor;
    }

    private double quantile(double share) {
        return cheapest[(int) (share * (cheapest.length - 1))];
    }

    private double[] each(ToDoubleFunction<Candidate> figure) {
        return Arrays.stream(terms).mapToDouble(figure).toArray();
    }

    private static double bestAttendance(Candidate term) {
        return Arrays.stream(term.delivery().chances()).max().orElse(0);
    }
}

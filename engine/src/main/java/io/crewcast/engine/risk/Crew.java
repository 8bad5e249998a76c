package io.crewcast.engine.risk;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.internal.Histogram;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The workers under contract for one task. Every risk that Crewcast reports is computed here. */
public record Crew(List<Member> members) {
    /** A risk this little above its limit is rounding in the arithmetic, and meets the limit. */
    public static final double TOLERANCE = 1e-10;

    private static final double REPORTED_PRECISION = 1e-5;
    private static final int MOST_PAY_CELLS = 1 << 21;
    private static final int HISTOGRAM_CELLS = 2000;

    public Crew {
        members = List.copyOf(members);
    }

    /** Chance of delivering less than the target, with independent absences. Never below the true chance. */
    public double shortfallRisk(double target) {
        return shortfallRisk(target, Scenario.INDEPENDENT);
    }

    public double shortfallRisk(double target, List<Scenario> scenarios) {
        return new Shortfall(members, target, scenarios).until((low, high) -> high - low < REPORTED_PRECISION);
    }

    /** Whether the shortfall risk meets a limit. Much quicker than computing the risk, unless it is a close call. */
    public boolean keepsShortfallWithin(double limit, double target, List<Scenario> scenarios) {
        double most = limit + TOLERANCE;
        return new Shortfall(members, target, scenarios).until((low, high) -> high <= most || low > most) <= most;
    }

    /** Chance that the crew's pay exceeds the limit. Exact, because pay is whole cents. */
    public double overrunRisk(Money limit) {
        return overrunRisk(limit, Scenario.INDEPENDENT);
    }

    public double overrunRisk(Money limit, List<Scenario> scenarios) {
        // Pay overruns when absences save less than the excess of a full turnout.
        double excess = (double) fullPay().minus(limit).cents();
        Grid cents = Grid.down(Math.max(1, Math.ceil(excess / MOST_PAY_CELLS)));
        return Scenario.mix(scenarios, scenario -> {
            Sums saved = new Sums(excess, cents, MOST_PAY_CELLS);
            for (Member member : members) {
                saved.add((double) member.payment().cents(), 1 - scenario.attendance(member.attendance()));
            }
            return saved.chanceBelow(sum -> 1);
        });
    }

    /** The least pay limit whose overrun risk is within this one. */
    public Money payLimitFor(double risk, List<Scenario> scenarios) {
        Grid cents = new Grid(Math.max(1, Math.ceil((double) fullPay().cents() / MOST_PAY_CELLS)), true);
        List<double[]> payments = members.stream()
                .map(member -> cents.point((double) member.payment().cents(), Integer.MAX_VALUE))
                .toList();
        Map<Scenario, double[]> pay = new HashMap<>();
        scenarios.forEach(scenario ->
                pay.put(scenario, Convolution.sum(payments, attendances(members, scenario), Integer.MAX_VALUE)));
        int limit = requireNonNull(pay.get(scenarios.get(0))).length - 1;
        for (double above = 0; limit > 0; limit--) {
            int cell = limit;
            above += Scenario.mix(scenarios, scenario -> requireNonNull(pay.get(scenario))[cell]);
            if (above > risk + TOLERANCE) {
                break;
            }
        }
        return new Money((long) (limit * cents.step()));
    }

    public double expectedQuality() {
        return total(member -> member.attendance() * member.meanQuality());
    }

    public double expectedPay() {
        return total(member -> member.attendance() * member.payment().amount());
    }

    /** What the crew delivers on average when everyone turns up. */
    public double fullQuality() {
        return total(Member::meanQuality);
    }

    public Money fullPay() {
        return Money.sum(members.stream().map(Member::payment));
    }

    public Distribution quality() {
        double most = total(Member::quality);
        Grid grid = Grid.down(Histogram.roundUp(Math.max(1e-6, most / histogramCells())));
        return histogram(expectedQuality(), grid, member -> grid.delivery(member, Integer.MAX_VALUE));
    }

    public Distribution pay() {
        Grid grid = Grid.down(Histogram.roundUp(Math.max(0.01, fullPay().amount() / histogramCells())));
        return histogram(
                expectedPay(), grid, member -> grid.point(member.payment().amount(), Integer.MAX_VALUE));
    }

    /** Rounding errors add up over the members, so a large crew needs finer cells. */
    private int histogramCells() {
        return Math.min(32 * HISTOGRAM_CELLS, Math.max(HISTOGRAM_CELLS, 200 * members.size()));
    }

    private Distribution histogram(double mean, Grid grid, Function<Member, double[]> whenPresent) {
        double[] chances = members.stream().mapToDouble(Member::attendance).toArray();
        double[] cells = Convolution.sum(members.stream().map(whenPresent).toList(), chances, Integer.MAX_VALUE);
        return Histogram.of(mean, cells, grid.step());
    }

    private double total(ToDoubleFunction<Member> figure) {
        return members.stream().mapToDouble(figure).sum();
    }

    static double[] attendances(List<Member> members, Scenario scenario) {
        return members.stream()
                .mapToDouble(member -> scenario.attendance(member.attendance()))
                .toArray();
    }
}

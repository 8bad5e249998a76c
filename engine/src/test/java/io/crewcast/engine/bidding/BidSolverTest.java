package io.crewcast.engine.bidding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.bidding.BidProblem.BidCurve;
import io.crewcast.engine.bidding.BidProblem.Location;
import io.crewcast.engine.bidding.BidProblem.Slot;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Status;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BidSolverTest {
    private static final Guarantee SHARE = new Guarantee(Guarantee.Type.SHARE, 0.8, 0.95);

    /** The figures are Table 1 of Qu et al. */
    @ParameterizedTest
    @CsvSource({"0.92, 0.9229", "0.94, 0.9416", "0.96, 0.9607", "0.98, 0.9802", "1, 1"})
    void booleMatchesThePaperAndAutoIsNeverDearer(double confidence, double published) {
        BidProblem problem = week(new Guarantee(Guarantee.Type.JOINT, null, confidence));
        BidPlan boole = solve(problem, BidMethod.BOOLE);
        BidPlan auto = solve(problem, BidMethod.AUTO);
        assertThat(boole.probability()).isCloseTo(published, within(0.001));
        assertThat(auto.status()).isEqualTo(Status.OPTIMAL);
        assertThat(auto.probability()).isBetween(confidence, confidence + 1e-6);
        assertThat(auto.objective()).isBetween(boole.bound(), boole.objective());
    }

    @Test
    void equalSlotsShareAJointRiskEqually() {
        Location place = new Location("l", null, Collections.nCopies(4, new Slot(2, new BidCurve(5, 2), null)));
        BidPlan plan =
                solve(new BidProblem(new Guarantee(Guarantee.Type.JOINT, null, 0.81), List.of(place)), BidMethod.AUTO);
        assertThat(plan.locations().get(0).slots())
                .allSatisfy(slot -> assertThat(slot.bid()).isCloseTo(5 * 0.9, within(1e-6)));
    }

    @ParameterizedTest
    @EnumSource(BidMethod.class)
    void aShareIsKeptAtNoLessThanAutosCostOrIsReportedMissed(BidMethod method) {
        BidPlan auto = solve(week(SHARE), BidMethod.AUTO);
        BidPlan plan = solve(week(SHARE), method);
        assertThat(auto.probability()).isBetween(0.95, 0.9501);
        assertThat(plan.status() == Status.PARTIAL).isEqualTo(plan.probability() < 0.95);
        if (plan.status() != Status.PARTIAL) {
            assertThat(auto.objective()).isBetween(plan.bound(), plan.objective());
        }
    }

    @Test
    void aCapIsKeptAndALocationsOwnShareCanMakeItInfeasible() {
        List<Slot> slots = List.of(new Slot(1, new BidCurve(4, 1), 1.0), new Slot(1, new BidCurve(9, 1), null));
        Guarantee half = new Guarantee(Guarantee.Type.SHARE, 0.5, 0.9);
        BidPlan plan = solve(new BidProblem(half, List.of(new Location("l", null, slots))), BidMethod.AUTO);
        assertThat(plan.locations().get(0).slots().get(0).bid()).isLessThanOrEqualTo(1);
        assertThat(plan.probability()).isGreaterThanOrEqualTo(0.9);

        BidPlan both = solve(new BidProblem(half, List.of(new Location("l", 1.0, slots))), BidMethod.AUTO);
        assertThat(both.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(both.notes().get(0)).contains("maxBid", "2 slots at l", "0.25");
    }

    private static BidPlan solve(BidProblem problem, BidMethod method) {
        return BidSolver.solve(problem, method, Limits.ofWork(1_000_000_000, 1));
    }

    private static BidProblem week(Guarantee guarantee) {
        Random random = new Random(5);
        return new BidProblem(
                guarantee,
                IntStream.rangeClosed(1, 6)
                        .mapToObj(n -> new Location(
                                "l" + n,
                                null,
                                random.ints(70, 1, n * n + 1)
                                        .mapToObj(required -> new Slot(required, new BidCurve(n, 3), null))
                                        .toList()))
                        .toList());
    }
}

package io.crewcast.engine.acceptance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Newton's method on a curve's likelihood. Each worker's effect is integrated out by quadrature around its own mode. */
final class CurveSearch {
    private static final int MOST_STEPS = 40;

    /** A step this small, in squared standard errors, changes no prediction that matters. */
    private static final double ENOUGH_FOR_PREDICTION = 0.1;

    /** Keeps a ceiling from rounding to 0 or 1. */
    private static final double MOST_LOG_ODDS = 15;

    private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(5);

    enum Kind {
        /** No prior and no worker effects. */
        PLAIN,
        POOLED,
        WORKER_EFFECTS,
        /** Worker effects, a concave response to the reward, and a ceiling, as acceptance has in the field. */
        FIELD;

        boolean hasEffects() {
            return this == WORKER_EFFECTS || this == FIELD;
        }
    }

    private final Family family;
    private final List<List<Answer>> workers;
    private final IntToDoubleFunction weight;
    private final Kind kind;
    private final CurvePrior prior;
    private final int[] free;

    /** The weight says how much each worker, by its index, counts. */
    CurveSearch(Family family, List<List<Answer>> answers, IntToDoubleFunction weight, Kind kind) {
        this.family = family;
        this.workers = answers.stream().map(Answer::singly).toList();
        this.weight = weight;
        this.kind = kind;
        this.prior = CurvePrior.around(family, kind == Kind.FIELD, answers);
        boolean distances = workers.stream()
                        .flatMap(List::stream)
                        .flatMap(answer -> Stream.ofNullable(answer.offer().distance()))
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
        boolean[] fitted = {true, true, distances, kind.hasEffects(), kind == Kind.FIELD};
        this.free =
                IntStream.range(0, Surface.SIZE).filter(index -> fitted[index]).toArray();
    }

    /** Empty only for a plain fit whose maximum does not exist, as when everyone said yes. */
    Optional<CurveFit> run(@Nullable Curve start) {
        double[] at =
                start != null ? parameters(start) : kind == Kind.PLAIN ? new double[Surface.SIZE] : prior.centre();
        Surface here = posterior(at);
        for (int step = 0; step < MOST_STEPS; step++) {
            Optional<RealMatrix> covariance = here.covariance(free);
            if (covariance.isEmpty()) {
                break;
            }
            double[] move = covariance.get().operate(here.gradient);
            // In a plain fit the gain also vanishes on the way to infinity, so there the step itself must.
            if (kind == Kind.PLAIN
                    ? Math.abs(move[0]) + Math.abs(move[1]) * prior.usualReward() + Math.abs(move[2]) < 1e-8
                    : MathArrays.linearCombination(move, here.gradient)
                            < (kind == Kind.FIELD ? ENOUGH_FOR_PREDICTION : 1e-3)) {
                return Optional.of(fit(at, covariance.get()));
            }
            Surface before = here;
            for (double length = 1; length > 1e-3 && here.equals(before); length /= 2) {
                double[] next = MathArrays.ebeAdd(at, MathArrays.scale(length, move));
                Surface there = kind == Kind.PLAIN || (next[1] > 0 && next[3] > 0 && Math.abs(next[4]) < MOST_LOG_ODDS)
                        ? posterior(next)
                        : null;
                if (there != null && there.log >= before.log - 1e-9) {
                    at = next;
                    here = there;
                }
            }
            if (here.equals(before)) {
                break;
            }
        }
        return kind == Kind.PLAIN
                ? Optional.empty()
                : Optional.of(fit(
                        at, here.covariance(free).orElse(MatrixUtils.createRealMatrix(Surface.SIZE, Surface.SIZE))));
    }

    /** A curve of another family is a good start too, once its scores are on this one's scale. */
    private double[] parameters(Curve start) {
        double scale = family.sd() / start.family().sd();
        return new double[] {
            scale * start.intercept(),
            scale * start.reward(),
            scale * start.distance(),
            scale * start.workerSd(),
            Math.log(start.ceiling() / (1 - start.ceiling()))
        };
    }

    private CurveFit fit(double[] at, RealMatrix covariance) {
        List<List<Double>> rows = Stream.of(covariance.getSubMatrix(0, 2, 0, 2).getData())
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
        return new CurveFit(curve(at, rows), likelihood(at).log, kind != Kind.PLAIN);
    }

    private Curve curve(double[] at, List<List<Double>> covariance) {
        return new Curve(
                family,
                at[0],
                at[1],
                at[2],
                kind.hasEffects() ? at[3] : 0,
                prior.usualDistance(),
                covariance,
                kind == Kind.FIELD,
                kind == Kind.FIELD ? Family.LOGISTIC.chance(at[4]) : 1);
    }

    private Surface posterior(double[] at) {
        Surface surface = likelihood(at);
        if (kind != Kind.PLAIN) {
            prior.addTo(surface, at);
        }
        return surface;
    }

    private Surface likelihood(double[] at) {
        Curve curve = curve(at, List.of());
        Surface all = new Surface();
        for (int worker = 0; worker < workers.size(); worker++) {
            List<Answer> answers = workers.get(worker);
            if (weight.applyAsDouble(worker) > 1e-3) {
                all.addMixture(
                        kind.hasEffects() ? nodes(curve, answers) : List.of(given(curve, answers, 0)),
                        weight.applyAsDouble(worker));
            }
        }
        return all;
    }

    private List<Surface> nodes(Curve curve, List<Answer> answers) {
        Curve.Effect effect = curve.mode(answers).effect();
        double width = Math.sqrt(2 * effect.variance()) / curve.workerSd();
        List<Surface> nodes = new ArrayList<>();
        for (int node = 0; node < HERMITE.getNumberOfPoints(); node++) {
            double point = HERMITE.getPoint(node);
            double standardEffect = effect.mean() / curve.workerSd() + width * point;
            Surface surface = given(curve, answers, standardEffect);
            surface.log +=
                    Math.log(HERMITE.getWeight(node) * width * Family.NORMAL.density(standardEffect)) + point * point;
            nodes.add(surface);
        }
        return nodes;
    }

    private Surface given(Curve curve, List<Answer> answers, double standardEffect) {
        Surface surface = new Surface();
        for (Answer answer : answers) {
            double reward = answer.offer().reward();
            double distance = curve.kilometres(answer.offer().distance());
            double score = curve.score(reward, distance) + curve.workerSd() * standardEffect;
            double perCeiling = kind == Kind.FIELD ? family.scorePerCeiling(score, curve.ceiling()) : 0;
            surface.add(
                    new double[] {1, curve.regressor(reward), distance, standardEffect, perCeiling},
                    family.slope(score, answer.accepted(), curve.ceiling()));
        }
        return surface;
    }
}

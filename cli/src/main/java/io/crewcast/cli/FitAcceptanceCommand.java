package io.crewcast.cli;

import io.crewcast.engine.acceptance.Curve;
import io.crewcast.engine.acceptance.CurveFit;
import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.acceptance.HeldOutScore;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.Layouts;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.Zones;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "acceptance",
        description = "Fits a willingness-to-accept curve to past offers, and scores it on held-out answers.")
final class FitAcceptanceCommand implements Callable<Integer> {
    /** The distance's standard error is absent, and its coefficient 0, where the table has no distances. */
    record Figures(
            double intercept, double reward, @Nullable Double distance) {}

    /** The mix is all the curves and the trees together, as the behaviour service uses them. */
    record Fit(
            Family family,
            boolean pooled,
            int answers,
            Figures coefficients,
            Figures standardErrors,
            double workerSd,
            double logLikelihood,
            @Nullable Double heldOutLogLoss,
            @Nullable Double calibrationError,
            @Nullable Double mixHeldOutLogLoss,
            List<String> notes) {}

    @Parameters(paramLabel = "FILE", description = "An offers table, as in docs/tables.md.")
    Path file;

    @Option(
            names = "--family",
            defaultValue = "LOGISTIC",
            description = "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    Family family;

    @Option(names = "--pooled", description = "One curve for everyone, by plain maximum likelihood.")
    boolean pooled;

    @Option(names = "--json", description = "Print the fit as JSON.")
    boolean json;

    @Mixin
    TableOptions tables;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        // Times are read only for their order, so any zone will do.
        List<PastOffer> offers = TableReader.readAll(file, Layouts.offers(Zones.UTC), tables.options());
        if (offers.isEmpty()) {
            throw new InvalidInput(file.toString(), "has no offers to fit");
        }
        Fit fit = fit(offers);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.write(fit));
        } else {
            describe(fit, out);
        }
        return Crewcast.DONE;
    }

    private Fit fit(List<PastOffer> offers) {
        Function<List<PastOffer>, CurveFit> fitting =
                some -> pooled ? CurveFit.pooled(family, some) : CurveFit.withWorkerEffects(family, some);
        CurveFit fit = fitting.apply(offers);
        Curve curve = fit.curve();
        Optional<HeldOutScore> score = HeldOutScore.of(offers, HeldOutScore.Trainer.ofCurve(fitting));
        Optional<HeldOutScore> mix = pooled ? Optional.empty() : HeldOutScore.of(offers, HeldOutScore.Trainer.ofMix());
        return new Fit(
                family,
                pooled,
                offers.size(),
                new Figures(curve.intercept(), curve.reward(), curve.distance()),
                new Figures(
                        curve.standardError(0),
                        curve.standardError(1),
                        curve.standardError(2) > 0 ? curve.standardError(2) : null),
                curve.workerSd(),
                fit.logLikelihood(),
                score.map(HeldOutScore::logLoss).orElse(null),
                score.map(HeldOutScore::calibrationError).orElse(null),
                mix.map(HeldOutScore::logLoss).orElse(null),
                pooled && fit.usedPrior()
                        ? List.of(
                                "These answers alone settle no curve that rises with the reward, so a weak prior was used.")
                        : List.of());
    }

    private static void describe(Fit fit, PrintWriter out) {
        out.printf(
                "%s curve, %s, from %d answers%n%n%-10s %12s %12s%n",
                fit.family(),
                fit.pooled() ? "pooled" : "with worker effects",
                fit.answers(),
                "",
                "Coefficient",
                "Std. error");
        out.printf(
                Locale.ROOT,
                "%-10s %12.6f %12.6f%n",
                "intercept",
                fit.coefficients().intercept(),
                fit.standardErrors().intercept());
        out.printf(
                Locale.ROOT,
                "%-10s %12.6f %12.6f%n",
                "reward",
                fit.coefficients().reward(),
                fit.standardErrors().reward());
        if (fit.standardErrors().distance() != null) {
            out.printf(
                    Locale.ROOT,
                    "%-10s %12.6f %12.6f%n",
                    "distance",
                    fit.coefficients().distance(),
                    fit.standardErrors().distance());
        }
        out.println();
        figure(out, "Spread of workers' effects", fit.pooled() ? null : fit.workerSd());
        figure(out, "Log-likelihood", fit.logLikelihood());
        figure(out, "Held-out log loss", fit.heldOutLogLoss());
        figure(out, "Held-out calibration error", fit.calibrationError());
        figure(out, "Held-out log loss of the mix", fit.mixHeldOutLogLoss());
        fit.notes().forEach(out::println);
    }

    private static void figure(PrintWriter out, String name, @Nullable Double value) {
        if (value != null) {
            out.printf(Locale.ROOT, "%-29s %11.4f%n", name, value);
        }
    }
}

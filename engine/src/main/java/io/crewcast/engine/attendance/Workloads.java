package io.crewcast.engine.attendance;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.price.Workload;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Each worker's usual workload at a site: its own record, pulled toward the site's as far as that record is thin. Workloads are self-reported, so no single report may shape what is believed of anyone else. */
public final class Workloads {
    /** How many reports' worth of the site's variance each worker's own is mixed with. */
    private static final double VARIANCE_POOLING = 10;

    private static final double RANGE_IN_SDS = 3;
    private static final int MATCHING_STEPS = 12;

    /** A report is an outlier if it is this many times the site's usual high, which nineteen in twenty stay within. */
    private static final double OUTLYING = 3;

    private static final double USUAL_HIGH = 0.95;

    /** A worker with this many outliers, and more than its other reports, really is that busy. */
    private static final int HABIT = 3;

    private record Sample(int count, double mean, double squares, double min, double max) {
        static Sample of(List<Presence> rows) {
            double[] loads = rows.stream().mapToDouble(Workloads::load).toArray();
            DoubleSummaryStatistics all = Arrays.stream(loads).summaryStatistics();
            return new Sample(
                    loads.length,
                    all.getAverage(),
                    Arrays.stream(loads)
                            .map(load -> Math.pow(load - all.getAverage(), 2))
                            .sum(),
                    all.getMin(),
                    all.getMax());
        }
    }

    /** A one-way analysis of variance. */
    private record Spread(double within, double between) {
        static Spread of(Sample all, Collection<Sample> groups) {
            double squares = groups.stream().mapToDouble(Sample::squares).sum();
            double within =
                    all.count() > groups.size() ? squares / (all.count() - groups.size()) : all.squares() / all.count();
            return new Spread(
                    within, Math.max(0, (all.squares() - squares - (groups.size() - 1) * within) / all.count()));
        }
    }

    private final Map<String, Workload> byWorker = new TreeMap<>();
    private final Workload newcomer;
    private final List<Presence> outliers;

    /**
     * Estimates from one site's history.
     *
     * @param together how many workers' loads a crew adds up. A busy round is busy for all, so the spread widens with it.
     */
    public Workloads(List<Presence> history, double together) {
        List<Presence> all = history.stream()
                .filter(row -> row.present() && row.workload() != null)
                .toList();
        double[] sorted = all.stream().mapToDouble(Workloads::load).sorted().toArray();
        double fence = sorted.length < 2
                ? Double.POSITIVE_INFINITY
                : OUTLYING * sorted[(int) (USUAL_HIGH * (sorted.length - 1))];
        outliers = all.stream().filter(row -> load(row) > fence).toList();
        List<Presence> reports =
                winsorised(all.stream().filter(row -> load(row) <= fence).toList());
        if (reports.isEmpty()) {
            newcomer = Workload.constant(0);
            samples(all, Presence::worker).forEach(this::keepAsReported);
            return;
        }
        Sample site = Sample.of(reports);
        Map<String, Sample> workers = samples(reports, Presence::worker);
        Spread spread = Spread.of(site, workers.values());
        double shared = Math.max(0, together - 1)
                * Spread.of(
                                site,
                                samples(reports, row -> row.roundStart().toInstant())
                                        .values())
                        .between();
        newcomer = matching(site.mean(), spread.within() + spread.between() + shared, site.min(), site.max());
        workers.forEach((worker, own) -> {
            double trust =
                    spread.within() == 0 ? 1 : spread.between() / (spread.between() + spread.within() / own.count());
            double mean = site.mean() + trust * (own.mean() - site.mean());
            double variance =
                    (own.squares() + VARIANCE_POOLING * spread.within()) / (own.count() - 1 + VARIANCE_POOLING)
                            + (1 - trust) * spread.between();
            double reach = RANGE_IN_SDS * Math.sqrt(variance);
            double min = Math.min(own.min(), Math.max(site.min(), mean - reach));
            double max = Math.max(own.max(), Math.min(site.max(), mean + reach));
            byWorker.put(worker, matching(mean, variance + shared, min, max));
        });
        Map<String, Long> outlying =
                outliers.stream().collect(Collectors.groupingBy(Presence::worker, Collectors.counting()));
        samples(all.stream().filter(row -> outlying.containsKey(row.worker())).toList(), Presence::worker)
                .forEach((worker, own) -> {
                    if (outlying.getOrDefault(worker, 0L) >= Math.max(HABIT, own.count() / 2 + 1)) {
                        keepAsReported(worker, own);
                    }
                });
    }

    /** The reports that are left out of the site's figures, in the order of the history. */
    public List<Presence> outliers() {
        return outliers;
    }

    public Workload of(String worker) {
        return byWorker.getOrDefault(worker, newcomer);
    }

    /** Only those who have reported one. */
    public Map<String, Workload> byWorker() {
        return Collections.unmodifiableMap(byWorker);
    }

    private void keepAsReported(String worker, Sample own) {
        byWorker.put(worker, matching(own.mean(), own.squares() / own.count(), own.min(), own.max()));
    }

    /** The highest and the lowest report count as the next ones, so that neither can stretch the range. A lone one says nothing of others. */
    private static List<Presence> winsorised(List<Presence> rows) {
        double[] sorted = rows.stream().mapToDouble(Workloads::load).sorted().toArray();
        if (sorted.length < 2) {
            return List.of();
        }
        double high = sorted[sorted.length - 2];
        double low = Math.min(high, sorted[1]);
        return rows.stream()
                .map(row -> load(row) >= low && load(row) <= high
                        ? row
                        : new Presence(
                                row.roundStart(),
                                row.site(),
                                row.worker(),
                                Math.max(low, Math.min(high, load(row))),
                                true))
                .toList();
    }

    private static double load(Presence report) {
        return requireNonNull(report.workload());
    }

    private static <K> Map<K, Sample> samples(List<Presence> rows, Function<Presence, K> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        key, LinkedHashMap::new, Collectors.collectingAndThen(Collectors.toList(), Sample::of)));
    }

    /** Cutting a normal moves its mean and narrows it, so this seeks the one that has these moments after the cut. */
    private static Workload matching(double mean, double variance, double min, double max) {
        Workload fit = new Workload(mean, Math.sqrt(variance), min, max);
        if (variance < 1e-12 || max - min < 1e-9) {
            return Workload.constant(fit.clamp(mean));
        }
        for (int step = 0; step < MATCHING_STEPS; step++) {
            var cut = fit.distribution();
            double narrowing = Math.pow(fit.sd(), 2) / cut.getVariance();
            double sd = Math.min(max - min, fit.sd() * Math.sqrt(variance / cut.getVariance()));
            // The centre stays within reach of the range, where the cut still holds some mass.
            double centre =
                    Math.max(min - 5 * sd, Math.min(max + 5 * sd, fit.mean() + narrowing * (mean - cut.getMean())));
            fit = new Workload(centre, sd, min, max);
        }
        return fit;
    }
}

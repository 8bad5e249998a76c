package io.crewcast.engine.pool.internal;

import io.crewcast.engine.risk.internal.RunningCount;
import java.util.ArrayList;
import java.util.List;

/**
 * How many of a pool come, over all kinds of round. A search asks about pools that differ only near their ends, so the counts
 * are saved at marks along the last pool, and the next starts from the last mark that it shares.
 */
final class Turnout {
    private static final int CLOSEST_MARKS = 64;

    /** Marks lie far enough apart to take no more than this many numbers for each worker. */
    private static final int CELLS_A_WORKER = 512;

    private final List<Double> weights;
    private final int tooFew;
    private final int stride;

    /** By mark, then kind of round. The first is for nobody. */
    private final List<List<RunningCount>> marks = new ArrayList<>();

    private List<double[]> last = List.of();

    /** For kinds of round with these weights, and head counts below {@code tooFew}, which is 1 or more. */
    Turnout(List<Double> weights, int tooFew) {
        this.weights = weights;
        this.tooFew = tooFew;
        this.stride = (int) Math.max(CLOSEST_MARKS, (long) weights.size() * tooFew / CELLS_A_WORKER);
        marks.add(weights.stream().map(kind -> new RunningCount(tooFew)).toList());
    }

    boolean isFor(List<Double> otherWeights, int otherTooFew) {
        return tooFew == otherTooFew && weights.equals(otherWeights);
    }

    /** The chance of each head count. The chances are by worker, then kind of round, and a worker is known by its array. */
    double[] of(List<double[]> chances) {
        int shared = 0;
        while (shared < Math.min(last.size(), chances.size()) && last.get(shared) == chances.get(shared)) {
            shared++;
        }
        last = chances;
        marks.subList(shared / stride + 1, marks.size()).clear();
        for (int from = shared / stride * stride; from + stride <= chances.size(); from += stride) {
            marks.add(pastTheLastMark(chances.subList(from, from + stride)));
        }
        List<RunningCount> counts = pastTheLastMark(chances.subList((marks.size() - 1) * stride, chances.size()));
        double[] mass = new double[tooFew];
        for (int kind = 0; kind < counts.size(); kind++) {
            double weight = weights.get(kind);
            double[] own = counts.get(kind).mass();
            for (int came = 0; came < tooFew; came++) {
                mass[came] += weight * own[came];
            }
        }
        return mass;
    }

    private List<RunningCount> pastTheLastMark(List<double[]> workers) {
        List<RunningCount> counts = new ArrayList<>();
        for (RunningCount atMark : marks.get(marks.size() - 1)) {
            RunningCount count = new RunningCount(atMark);
            for (double[] byKind : workers) {
                count.add(byKind[counts.size()]);
            }
            counts.add(count);
        }
        return counts;
    }
}

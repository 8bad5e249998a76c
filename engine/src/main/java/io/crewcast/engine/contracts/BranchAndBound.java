package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A depth-first walk over the crews of a {@link CaseRelaxation} whose merits leave room for a profit above some goal. */
final class BranchAndBound {
    /** Deeper than this, asking whether a partial crew is hopeless costs more than it saves. */
    private static final int FEW = 6;

    interface Reader {
        /** Whether the crew keeps the limits. If so, only better ones are listed from then on. */
        boolean accepts(Candidate[] crew, double profit);
    }

    private final Candidate[] terms;
    private final double[] profits;
    private final CaseRelaxation kind;
    private final ValidInequalities requirements;
    private final ChanceConstraints judge;
    private final Effort effort;
    private final double[] merits;
    private final int[] chosen;
    private final Candidate[] crew;
    private final boolean byQuality;
    /** At most one term of each slot joins a crew, and exactly one if it is held. */
    private int[][] slots = {};
    /** The most merit that so many more members can bring, from some slot on. */
    private double[][] bestFrom = {};

    private double goal;

    BranchAndBound(
            Candidate[] terms,
            double[] profits,
            CaseRelaxation kind,
            ValidInequalities requirements,
            ChanceConstraints judge,
            Effort effort) {
        this.terms = terms;
        this.profits = profits;
        this.kind = kind;
        this.requirements = requirements;
        this.judge = judge;
        this.effort = effort;
        merits = kind.merits(effort);
        chosen = new int[kind.size()];
        crew = new Candidate[kind.size()];
        byQuality = requirements.needCover() && (kind.firstBinds() || terms[0].value() < 0) && crew.length <= FEW;
    }

    /** Each worker's terms, the better first. Held workers lead, and the others follow from the best down. */
    static int[][] byWorker(Candidate[] terms, double[] merits) {
        List<int[]> workers = new ArrayList<>();
        for (int term = 0; term < terms.length; term++) {
            if (term + 1 < terms.length && terms[term + 1].worker() == terms[term].worker()) {
                workers.add(merits[term] >= merits[term + 1] ? new int[] {term, term + 1} : new int[] {term + 1, term});
                term++;
            } else {
                workers.add(new int[] {term});
            }
        }
        workers.sort(Comparator.comparing((int[] levels) -> !terms[levels[0]].held())
                .thenComparingDouble(levels -> -merits[levels[0]]));
        return workers.toArray(int[][]::new);
    }

    /** Whether every crew above the goal was read before the effort ran out. */
    boolean above(double firstGoal, Reader reader) {
        goal = firstGoal;
        slots = byQuality ? strongestFirst(byWorker(terms, merits)) : byWorker(terms, merits);
        effort.spend((60L + crew.length) * slots.length);
        bestFrom = new double[crew.length + 1][slots.length + 1];
        for (int more = 1; more <= crew.length; more++) {
            bestFrom[more][slots.length] = Double.NEGATIVE_INFINITY;
            for (int slot = slots.length - 1; slot >= 0; slot--) {
                double with = merits[slots[slot][0]] + bestFrom[more - 1][slot + 1];
                bestFrom[more][slot] = held(slot) ? with : Math.max(with, bestFrom[more][slot + 1]);
            }
        }
        return extend(0, 0, kind.offset(), 0, reader);
    }

    /** Where cover is what binds, the strongest go first: then no member still to come is better than the last one. */
    private int[][] strongestFirst(int[][] workers) {
        Stream<int[]> free = Arrays.stream(workers)
                .flatMapToInt(Arrays::stream)
                .filter(term -> !terms[term].held())
                .mapToObj(term -> new int[] {term})
                .sorted(Comparator.comparingDouble(
                        slot -> -terms[slot[0]].delivery().most()));
        return Stream.concat(Arrays.stream(workers).filter(levels -> terms[levels[0]].held()), free)
                .toArray(int[][]::new);
    }

    private boolean extend(int from, int size, double merit, double profit, Reader reader) {
        int more = crew.length - size;
        int tried = 0;
        for (int slot = from; merit + bestFrom[more][slot] > goal; slot++) {
            effort.spend(2);
            for (int term : slots[slot]) {
                double reach = merit + merits[term] + bestFrom[more - 1][slot + 1];
                if (reach <= goal || repeats(term, size)) {
                    continue;
                }
                if (tried++ % 8 == 0 && hopeless(size, merit + bestFrom[more][slot], slot)) {
                    return true;
                }
                effort.spend(6);
                chosen[size] = term;
                crew[size] = terms[term];
                double total = profit + profits[term];
                if (more == 1) {
                    goal = total > goal && kind.admits(chosen) && reader.accepts(crew, total) ? total : goal;
                } else if (effort.exhausted() || !extend(slot + 1, size + 1, merit + merits[term], total, reader)) {
                    return false;
                }
            }
            if (held(slot)) {
                break;
            }
        }
        return true;
    }

    /** Takes the members so far as they really are, and the rest as good as the merit that is left could buy. */
    private boolean hopeless(int size, double reach, int slot) {
        if (!byQuality || held(slot)) {
            return false;
        }
        int more = crew.length - size;
        double attendance = requirements.attendanceFor(kind.mostToAdd(chosen, size, reach - goal), more);
        return judge.hopeless(
                crew, size, more, attendance, terms[slots[slot][0]].delivery().most(), effort);
    }

    private boolean repeats(int term, int size) {
        for (int i = 0; i < size && byQuality; i++) {
            if (crew[i].worker() == terms[term].worker()) {
                return true;
            }
        }
        return false;
    }

    private boolean held(int slot) {
        return terms[slots[slot][0]].held();
    }
}

package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One task's crew, and the moves that change it: add, drop and swap. Every move keeps the mandatory workers, and keeps
 * the crew within the overrun limit. Risks are estimated, so the result must still be confirmed.
 */
final class CrewLocalSearch {
    /** A smaller gain may be rounding, and is not worth a move. */
    private static final double LEAST_GAIN = 1e-9;

    /** A pass tries to replace only this many members, which keeps it affordable for a large crew. */
    private static final int MOST_MEMBERS_PER_PASS = 16;

    /** Stopping after this many passes may miss a local optimum, but bounds the time spent on one crew. */
    private static final int MOST_PASSES = 6;

    /** A perturbation removes up to this many members: more would get further away, but keep less of a good crew. */
    private static final int MOST_REMOVED = 2;

    /** A perturbation tries this often to drop a member to pay for its newcomer. More could empty the crew. */
    private static final int MOST_TRIES_TO_AFFORD = 4;

    /** Half of all newcomers come from this many top candidates, which are the likeliest to stay. */
    private static final int TOP_CANDIDATES = 4;

    /** The top candidates grow by this many for each member, since the members tend to be among them. */
    private static final int TOP_CANDIDATES_PER_MEMBER = 3;

    /** A swap that works skips ahead by the rank divided by this, which trades thoroughness for speed. */
    private static final int SKIP_DIVISOR = 4;

    /** Small, so that expected quality only decides between crews with nearly the same shortfall risk. */
    private static final double TIE_BREAK_WEIGHT = 1e-4;

    /** The work charged for looking at a candidate, besides its risk checks. */
    private static final long WORK_PER_CANDIDATE = 4;

    private final ChanceConstraints constraints;
    private final AvailableCandidates available;
    private final Effort effort;
    private final DominanceFilter filter = new DominanceFilter();
    private Candidate[] crew = new Candidate[16];
    private int size;

    CrewLocalSearch(ChanceConstraints constraints, AvailableCandidates available, Effort effort) {
        this.constraints = constraints;
        this.available = available;
        this.effort = effort;
    }

    void startFrom(Candidate[] members) {
        size = 0;
        for (Candidate member : members) {
            append(member);
        }
    }

    TaskCrew crew() {
        return TaskCrew.of(Arrays.copyOf(crew, size), seemsGuaranteed());
    }

    boolean seemsGuaranteed() {
        return constraints.seemsToMeetShortfallLimit(crew, size, effort);
    }

    /** Adds candidates in this order while their reduced value is positive, or while a wanted guarantee is missing. */
    void fill(Candidate[] order, boolean guarantee) {
        filter.clear();
        boolean lacksGuarantee = guarantee && !seemsGuaranteed();
        for (Candidate candidate : order) {
            if (!lacksGuarantee && available.reducedValue(candidate) <= LEAST_GAIN) {
                break;
            }
            if (!filter.rulesOut(candidate) && !contains(candidate.worker())) {
                append(candidate);
                if (feasibleWith(candidate, false)) {
                    lacksGuarantee = lacksGuarantee && !seemsGuaranteed();
                } else {
                    size--;
                }
                if (effort.exhausted()) {
                    break;
                }
            }
        }
    }

    /** Drops, swaps and adds members while that raises the reduced value, keeping the guarantee if asked to. */
    void improve(boolean guarantee, SplittableRandom random) {
        boolean moved = true;
        for (int pass = 0; moved && pass < MOST_PASSES && !effort.exhausted(); pass++) {
            moved = false;
            int[] places = Ranking.shuffled(size, random);
            for (int i = 0; i < Math.min(places.length, MOST_MEMBERS_PER_PASS); i++) {
                moved |= places[i] < size && (drop(places[i], guarantee) || swapForValue(places[i], guarantee));
            }
            fill(available.byReducedValue(), false);
        }
    }

    /** Leaves a local optimum: removes a few members at random, and forces in a random newcomer. */
    void perturb(SplittableRandom random) {
        for (int out = random.nextInt(MOST_REMOVED + 1); out > 0 && size > 0; out--) {
            removeUnlessMandatory(random.nextInt(size));
        }
        Candidate[] ranked = available.byReducedValue();
        if (ranked.length == 0) {
            return;
        }
        int top = Math.min(ranked.length, TOP_CANDIDATES + TOP_CANDIDATES_PER_MEMBER * size);
        Candidate newcomer = ranked[random.nextInt(random.nextBoolean() ? ranked.length : top)];
        if (!contains(newcomer.worker())) {
            append(newcomer);
            for (int tries = 0; !constraints.seemsToMeetOverrunLimit(crew, size, effort); tries++) {
                if (tries == MOST_TRIES_TO_AFFORD || size == 1) {
                    size--;
                    return;
                }
                removeUnlessMandatory(random.nextInt(size - 1));
            }
        }
    }

    /**
     * Swaps in whoever lowers the shortfall risk most, whatever the prices. Returns whether that reached a guarantee.
     */
    boolean reduceShortfallRisk() {
        Candidate[] byQuality = available.sortedBy(Candidate::expectedQuality);
        for (boolean moved = true; moved && !seemsGuaranteed() && !effort.exhausted(); ) {
            moved = false;
            for (int i = 0; i < Math.min(size, MOST_MEMBERS_PER_PASS) && !seemsGuaranteed(); i++) {
                moved |= swapForRisk(size - 1 - i, byQuality);
            }
            fill(byQuality, true);
        }
        return seemsGuaranteed();
    }

    private boolean drop(int place, boolean guarantee) {
        Candidate member = crew[place];
        if (member.mandatory() || available.reducedValue(member) >= 0) {
            return false;
        }
        crew[place] = crew[--size];
        if (!guarantee || seemsGuaranteed()) {
            return true;
        }
        crew[size++] = crew[place];
        crew[place] = member;
        return false;
    }

    private boolean swapForValue(int place, boolean guarantee) {
        // Risk checks are quickest when only the last member changes, so the member moves there for the trials.
        int last = size - 1;
        Candidate member = crew[place];
        crew[place] = crew[last];
        crew[last] = member;
        Candidate best = member;
        Candidate[] ranked = available.byReducedValue();
        filter.clear();
        // The smallest gains are tried first, because their failures tend to rule out the larger ones.
        for (int rank = available.countAbove(available.reducedValue(member) + LEAST_GAIN) - 1; rank >= 0; rank--) {
            effort.spend(WORK_PER_CANDIDATE);
            if (mayReplace(member, ranked[rank])) {
                crew[last] = ranked[rank];
                if (feasibleWith(ranked[rank], guarantee)) {
                    best = ranked[rank];
                    rank -= rank / SKIP_DIVISOR;
                }
                crew[last] = member;
            }
        }
        crew[last] = crew[place];
        crew[place] = best;
        return best.key() != member.key();
    }

    private boolean swapForRisk(int place, Candidate[] byQuality) {
        Candidate member = crew[place];
        Candidate best = member;
        double leastRisk = tieBrokenShortfallRisk();
        filter.clear();
        filter.addTooWeak(member);
        for (Candidate candidate : byQuality) {
            if (mayReplace(member, candidate)) {
                crew[place] = candidate;
                if (feasibleWith(candidate, false)) {
                    // Nobody weaker than this candidate can lower the risk further.
                    filter.addTooWeak(candidate);
                    double risk = tieBrokenShortfallRisk();
                    best = risk < leastRisk - LEAST_GAIN ? candidate : best;
                    leastRisk = Math.min(leastRisk, risk);
                }
                crew[place] = member;
            }
        }
        effort.spend(WORK_PER_CANDIDATE * byQuality.length);
        crew[place] = best;
        return best.key() != member.key();
    }

    /** Expected quality breaks the tie between crews that are all sure to fall short. */
    private double tieBrokenShortfallRisk() {
        double expected = 0;
        for (int i = 0; i < size; i++) {
            expected += crew[i].expectedQuality();
        }
        return constraints.estimatedShortfallRisk(crew, size, effort) - TIE_BREAK_WEIGHT * Math.log1p(expected);
    }

    private boolean mayReplace(Candidate member, Candidate candidate) {
        return !filter.rulesOut(candidate)
                && (candidate.worker() == member.worker() || (!member.mandatory() && !contains(candidate.worker())));
    }

    /** Checks the crew, which the newcomer has just joined, and tells the filter of a failure. */
    private boolean feasibleWith(Candidate newcomer, boolean guarantee) {
        if (!constraints.seemsToMeetOverrunLimit(crew, size, effort)) {
            filter.addTooCostly(newcomer);
            return false;
        }
        if (guarantee && !seemsGuaranteed()) {
            filter.addTooWeak(newcomer);
            return false;
        }
        return true;
    }

    private void removeUnlessMandatory(int place) {
        if (!crew[place].mandatory()) {
            System.arraycopy(crew, place + 1, crew, place, --size - place);
        }
    }

    private void append(Candidate candidate) {
        if (size == crew.length) {
            crew = Arrays.copyOf(crew, 2 * size);
        }
        crew[size++] = candidate;
    }

    private boolean contains(int worker) {
        for (int i = 0; i < size; i++) {
            if (crew[i].worker() == worker) {
                return true;
            }
        }
        return false;
    }
}

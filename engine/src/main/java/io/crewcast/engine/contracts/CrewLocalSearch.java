package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;

/** One task's crew while local search changes it. Every step keeps it affordable, by the judge's estimate. */
final class CrewLocalSearch {
    private static final double GAIN = 1e-9;
    private static final int MOST_SWAPS_TRIED = 16;
    private static final int MOST_PASSES = 6;

    private final ChanceConstraints judge;
    private final AvailableCandidates shortlist;
    private final Effort effort;
    private final DominanceFilter refusals = new DominanceFilter();
    private Candidate[] crew = new Candidate[16];
    private int size;

    CrewLocalSearch(ChanceConstraints judge, AvailableCandidates shortlist, Effort effort) {
        this.judge = judge;
        this.shortlist = shortlist;
        this.effort = effort;
    }

    void start(Candidate[] terms) {
        size = 0;
        for (Candidate term : terms) {
            push(term);
        }
    }

    TaskCrew team() {
        return TaskCrew.of(Arrays.copyOf(crew, size), covered());
    }

    boolean covered() {
        return judge.seemsCovered(crew, size, effort);
    }

    /** Adds candidates in this order while they bring a profit, or while cover is wanted and missing. */
    void fill(Candidate[] order, boolean cover) {
        refusals.clear();
        boolean lacking = cover && !covered();
        for (Candidate candidate : order) {
            if (!lacking && shortlist.profit(candidate) <= GAIN) {
                break;
            }
            if (!refusals.ruleOut(candidate) && !holds(candidate.worker())) {
                push(candidate);
                if (accepts(candidate, false)) {
                    lacking = lacking && !covered();
                } else {
                    size--;
                }
                if (effort.exhausted()) {
                    break;
                }
            }
        }
    }

    /** Swaps members for whoever lowers the shortfall risk most, whatever the price, until covered or stuck. */
    boolean strengthen() {
        Candidate[] strongest =
                shortlist.by(term -> term.attendance() * term.delivery().mean());
        for (boolean moved = true; moved && !covered() && !effort.exhausted(); ) {
            moved = false;
            for (int i = 0; i < Math.min(size, MOST_SWAPS_TRIED) && !covered(); i++) {
                moved |= strengthen(size - 1 - i, strongest);
            }
            fill(strongest, true);
        }
        return covered();
    }

    private boolean strengthen(int place, Candidate[] strongest) {
        Candidate member = crew[place];
        Candidate best = member;
        double least = weakness();
        refusals.clear();
        refusals.tooWeak(member);
        for (Candidate candidate : strongest) {
            if (mayReplace(member, candidate)) {
                crew[place] = candidate;
                if (accepts(candidate, false)) {
                    refusals.tooWeak(candidate);
                    double weakness = weakness();
                    best = weakness < least - GAIN ? candidate : best;
                    least = Math.min(least, weakness);
                }
                crew[place] = member;
            }
        }
        effort.spend(4L * strongest.length);
        crew[place] = best;
        return best.key() != member.key();
    }

    /** Expected quality breaks the tie between crews that are sure to fall short. */
    private double weakness() {
        double expected = 0;
        for (int i = 0; i < size; i++) {
            expected += crew[i].attendance() * crew[i].delivery().mean();
        }
        return judge.estimatedShortfall(crew, size, effort) - 1e-4 * Math.log1p(expected);
    }

    /** Drops, adds and swaps members while that raises the profit, keeping cover if asked to. */
    void improve(boolean cover, SplittableRandom random) {
        boolean moved = true;
        for (int pass = 0; moved && pass < MOST_PASSES && !effort.exhausted(); pass++) {
            moved = false;
            int[] places = Ranking.shuffled(size, random);
            for (int i = 0; i < Math.min(places.length, MOST_SWAPS_TRIED); i++) {
                moved |= places[i] < size && (drop(places[i], cover) || swap(places[i], cover));
            }
            fill(shortlist.ranked(), false);
        }
    }

    /** Leaves a local optimum: takes out a member or two, and forces in a promising outsider. */
    void shake(SplittableRandom random) {
        for (int out = random.nextInt(3); out > 0 && size > 0; out--) {
            release(random.nextInt(size));
        }
        Candidate[] ranked = shortlist.ranked();
        if (ranked.length == 0) {
            return;
        }
        Candidate outsider =
                ranked[random.nextInt(random.nextBoolean() ? ranked.length : Math.min(ranked.length, 4 + 3 * size))];
        if (!holds(outsider.worker())) {
            push(outsider);
            for (int tries = 0; !judge.seemsAffordable(crew, size, effort); tries++) {
                if (tries == 4 || size == 1) {
                    size--;
                    return;
                }
                release(random.nextInt(size - 1));
            }
        }
    }

    private boolean drop(int place, boolean cover) {
        Candidate member = crew[place];
        if (member.held() || shortlist.profit(member) >= 0) {
            return false;
        }
        crew[place] = crew[--size];
        if (!cover || covered()) {
            return true;
        }
        crew[size++] = crew[place];
        crew[place] = member;
        return false;
    }

    private boolean swap(int from, boolean cover) {
        // The judge is quickest when only the last member changes.
        int place = size - 1;
        Candidate member = crew[from];
        crew[from] = crew[place];
        crew[place] = member;
        Candidate best = member;
        Candidate[] ranked = shortlist.ranked();
        refusals.clear();
        // The smallest gains go first, since their failures rule out most others. A success jumps ahead.
        for (int rank = shortlist.countAbove(shortlist.profit(member) + GAIN) - 1; rank >= 0; rank--) {
            effort.spend(4);
            if (mayReplace(member, ranked[rank])) {
                crew[place] = ranked[rank];
                if (accepts(ranked[rank], cover)) {
                    best = ranked[rank];
                    rank -= rank / 4;
                }
                crew[place] = member;
            }
        }
        crew[place] = crew[from];
        crew[from] = best;
        return best.key() != member.key();
    }

    private boolean mayReplace(Candidate member, Candidate candidate) {
        return !refusals.ruleOut(candidate)
                && (candidate.worker() == member.worker() || (!member.held() && !holds(candidate.worker())));
    }

    private boolean accepts(Candidate newcomer, boolean cover) {
        if (!judge.seemsAffordable(crew, size, effort)) {
            refusals.tooDear(newcomer);
            return false;
        }
        if (cover && !covered()) {
            refusals.tooWeak(newcomer);
            return false;
        }
        return true;
    }

    private void release(int place) {
        if (!crew[place].held()) {
            System.arraycopy(crew, place + 1, crew, place, --size - place);
        }
    }

    private void push(Candidate term) {
        if (size == crew.length) {
            crew = Arrays.copyOf(crew, 2 * size);
        }
        crew[size++] = term;
    }

    private boolean holds(int worker) {
        for (int i = 0; i < size; i++) {
            if (crew[i].worker() == worker) {
                return true;
            }
        }
        return false;
    }
}

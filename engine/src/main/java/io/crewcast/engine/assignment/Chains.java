package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Local search by ejection chains: an item moves into a bin and may push another one out. Bins may overflow at a
 * penalty, which rises while they do and falls when none does, so the search keeps crossing the edge of feasibility.
 */
final class Chains {
    private static final double GAIN = 1e-9;
    private static final int MOST_PUSHED = 12;

    private final Model model;
    private final int[][] moves;
    private final double[] penalty;
    private final int[][] members;
    private final int[] memberCount;
    /** In a crowded bin, members take turns at being pushed. */
    private final int[] turn;

    private final int[] choice;
    private final double[] room;

    /** Each item considers only its few options with the least regret. */
    Chains(Model model, double[] regret, int perItem, int[] start) {
        this.model = model;
        moves = new int[model.items()][];
        Arrays.setAll(moves, item -> shortlist(item, regret, perItem));
        // The bin after the last holds the items that have no option, and has no limit.
        room = Arrays.copyOf(model.capacity, model.bins() + 1);
        members = new int[room.length][8];
        memberCount = new int[room.length];
        turn = new int[room.length];
        penalty = new double[room.length];
        Arrays.fill(penalty, model.typicalRate);
        choice = new int[model.items()];
        for (int item = 0; item < choice.length; item++) {
            enter(item, start[item] == Model.NONE && model.required[item] ? moves[item][0] : start[item]);
        }
    }

    void run(int passes, Best best, SplittableRandom random, Effort effort) {
        for (int pass = 0; pass < passes && !best.proven() && !effort.exhausted(); pass++) {
            for (int item : Ranking.shuffled(choice.length, random)) {
                if (!effort.exhausted() && improve(item, effort) && fits()) {
                    effort.spend(choice.length);
                    best.offer(choice);
                }
            }
            boolean fits = fits();
            if (fits) {
                best.offer(choice);
            }
            for (int bin = 0; bin < model.bins(); bin++) {
                double change = random.nextDouble();
                penalty[bin] *= fits
                        ? 1 - 0.4 * change
                        : room[bin] < 0 && penalty[bin] < 1e100 ? 1 + (best.exists() ? 0.2 : 1) * change : 1;
                penalty[bin] = Math.max(penalty[bin], 1e-100);
            }
            effort.spend(30L * choice.length + room.length);
        }
    }

    private boolean improve(int item, Effort effort) {
        int from = choice[item];
        leave(item);
        double toBeat = worth(from) + GAIN;
        int bestOption = from;
        int pushed = -1;
        int pushedTo = Model.NONE;
        for (int option : moves[item]) {
            if (option == from) {
                continue;
            }
            double alone = worth(option);
            if (alone > toBeat) {
                toBeat = alone;
                bestOption = option;
                pushed = -1;
            }
            int bin = binOf(option);
            double before = room[bin];
            double crowded = before - weightOf(option);
            int tries = option == Model.NONE || crowded >= 0 ? 0 : Math.min(MOST_PUSHED, memberCount[bin]);
            for (int i = 0; i < tries; i++) {
                turn[bin] = turn[bin] + 1 < memberCount[bin] ? turn[bin] + 1 : 0;
                int other = members[bin][turn[bin]];
                room[bin] = crowded + model.weight[choice[other]];
                double relieved = alone - worth(choice[other]);
                for (int onward : moves[other]) {
                    double total = relieved + worth(onward);
                    if (total > toBeat) {
                        toBeat = total;
                        bestOption = option;
                        pushed = other;
                        pushedTo = onward;
                    }
                }
                effort.spend(4 + 3L * moves[other].length);
            }
            room[bin] = before;
        }
        enter(item, bestOption);
        if (pushed >= 0) {
            leave(pushed);
            enter(pushed, pushedTo);
        }
        return bestOption != from;
    }

    /** The option's value, less the penalty for the overflow that it would add. */
    private double worth(int option) {
        if (option == Model.NONE) {
            return 0;
        }
        int bin = model.bin[option];
        double overflow = model.weight[option] - (room[bin] > 0 ? room[bin] : 0);
        return model.value[option] - (overflow > 0 ? penalty[bin] * overflow : 0);
    }

    private void enter(int item, int option) {
        int bin = binOf(option);
        choice[item] = option;
        room[bin] -= weightOf(option);
        if (memberCount[bin] == members[bin].length) {
            members[bin] = Arrays.copyOf(members[bin], 2 * memberCount[bin]);
        }
        members[bin][memberCount[bin]++] = item;
    }

    private void leave(int item) {
        int bin = binOf(choice[item]);
        room[bin] += weightOf(choice[item]);
        int place = 0;
        while (members[bin][place] != item) {
            place++;
        }
        members[bin][place] = members[bin][--memberCount[bin]];
    }

    private boolean fits() {
        for (double left : room) {
            if (left < 0) {
                return false;
            }
        }
        return true;
    }

    private int binOf(int option) {
        return option == Model.NONE ? model.bins() : model.bin[option];
    }

    private double weightOf(int option) {
        return option == Model.NONE ? 0 : model.weight[option];
    }

    private int[] shortlist(int item, double[] regret, int perItem) {
        int[] options = model.ofItem[item];
        IntStream likeliest = Arrays.stream(Ranking.descending(options.length, i -> -regret[options[i]]))
                .limit(perItem)
                .map(i -> options[i]);
        return (model.required[item] ? likeliest : IntStream.concat(likeliest, IntStream.of(Model.NONE))).toArray();
    }
}

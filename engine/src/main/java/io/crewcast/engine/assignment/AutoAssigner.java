package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The AUTO method, as a list of phases. Each can be cut short, and leaves the best answer and bound so far. */
final class AutoAssigner {
    private static final long FIRST_SPELL = 4_000_000;
    private static final long LONGEST_SPELL = 100_000_000;

    private final Model model;
    private final Best best;
    private final SplittableRandom random;
    private final Node root;
    private final Relaxation relaxation;
    private final double[] regret;

    AutoAssigner(Model model, Best best, SplittableRandom random) {
        this.model = model;
        this.best = best;
        this.random = random;
        root = Node.root(model);
        relaxation = new Relaxation(model);
        regret = new double[model.item.length];
    }

    void run(Effort effort) {
        if (IntStream.range(0, model.items())
                .anyMatch(item -> model.required[item] && model.ofItem[item].length == 0)) {
            best.close();
            return;
        }
        effort.phase(0.7, Long.MAX_VALUE, this::findPrices);
        long spell = FIRST_SPELL;
        while (!best.proven() && !effort.exhausted()) {
            searchCore(spell, effort);
            spell = Math.min(2 * spell, Long.MAX_VALUE / 4);
        }
    }

    /** Lowers the bound, and every few rounds makes an answer from the prices, which in turn sharpens the steps. */
    private void findPrices(Effort effort) {
        double[] prices = new double[model.items()];
        Arrays.setAll(prices, item -> model.required[item] ? highestValue(item) : 0);
        best.tighten(IntStream.range(0, model.items())
                .mapToDouble(this::highestValue)
                .sum());
        relaxation.start(root, prices, 0.5, best, effort);
        Repacking repacking = new Repacking(model);
        int rounds = 4;
        do {
            int[] answer = repacking.answer(relaxation.prices, random, effort);
            if (!best.offer(answer) && !model.feasible(answer) && !effort.exhausted()) {
                relaxation.regrets(root, regret, effort);
                new Chains(model, regret, best.exists() ? 5 : 20, answer).run(30, best, random, effort);
            }
            relaxation.descend(root, rounds, best, effort);
            best.tighten(relaxation.bound);
            rounds += 1 + rounds / 4;
        } while (rounds < 300 && !relaxation.stalled() && !best.proven() && !effort.exhausted());
    }

    /** One lane tries for a proof and then improves by chains; the other improves by neighbourhoods. */
    private void searchCore(long spell, Effort effort) {
        relaxation.regrets(root, regret, effort);
        double gap = relaxation.bound - best.toBeat();
        Node core = root.narrow(root.choice().clone(), option -> regret[option] <= gap, effort)
                .orElse(null);
        if (core == null) {
            best.close();
            return;
        }
        List<Neighbourhoods> searches = IntStream.range(0, Effort.LANES)
                .mapToObj(lane -> new Neighbourhoods(core, relaxation.prices, relaxation.share, random.split()))
                .toList();
        sideBySide(spell, effort, (lane, own, part) -> {
            if (lane == 0 && new Tree(model).search(core, relaxation.prices, own, part)) {
                own.close();
            } else if (lane == 1) {
                new Chains(model, regret, own.exists() ? 5 : Integer.MAX_VALUE, own.choice())
                        .run((int) Math.min(1e9, spell / 20_000.0), own, random, part);
            }
        });

        for (long done = 0;
                done < 3 * spell && best.exists() && !best.proven() && !effort.exhausted();
                done += Math.min(spell, LONGEST_SPELL)) {
            sideBySide(Math.min(spell, LONGEST_SPELL), effort, (lane, own, part) -> {
                while (!own.proven() && !part.exhausted()) {
                    searches.get(lane).improve(own, part);
                }
            });
        }
    }

    private interface Job {
        void run(int lane, Best own, Effort effort);
    }

    private void sideBySide(long work, Effort effort, Job job) {
        List<Best> own =
                Stream.generate(() -> new Best(best)).limit(Effort.LANES).toList();
        effort.phase(1, work, part -> part.inLanes((lane, i) -> job.run(i, own.get(i), lane)));
        own.forEach(result -> best.offer(result.choice()));
        if (own.stream().anyMatch(Best::proven)) {
            best.close();
        }
    }

    private double highestValue(int item) {
        double highest = model.required[item] ? Double.NEGATIVE_INFINITY : 0;
        for (int option : model.ofItem[item]) {
            highest = Math.max(highest, model.value[option]);
        }
        return highest;
    }
}

package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The AUTO and CP_SAT methods, as lists of phases. Each can be cut short, and leaves the best answer and bound so far. */
final class AutoAssigner {
    private static final int FEW_MOVES = 5;
    private static final int PRICE_ROUNDS = 25;
    private static final long FIRST_SPELL = 4_000_000;
    private static final long LONGEST_SPELL = 100_000_000;

    /** Prices seldom need this much. Under a wave's small limit they do, and then gain more from it than CP-SAT would. */
    private static final double PRICES_SHARE_BEFORE_CP_SAT = 0.6;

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
        effort.phase(0.95, Long.MAX_VALUE, this::findPrices);
        long spell = FIRST_SPELL;
        while (!best.proven() && !effort.exhausted()) {
            searchCore(spell, effort);
            spell = Math.min(2 * spell, Long.MAX_VALUE / 4);
        }
    }

    /** The CP_SAT method. The prices give it an answer to start from, and tell it which options matter. */
    void runWithCpSat(Effort effort) {
        effort.phase(PRICES_SHARE_BEFORE_CP_SAT, Long.MAX_VALUE, this::findPrices);
        if (!best.proven() && !effort.exhausted()) {
            relaxation.regrets(root, regret, effort);
            new KernelSearch(model, best, relaxation, regret).run(random, effort);
        }
    }

    /** One lane lowers the bound, while the other makes answers from its last prices, which sharpen its steps. */
    private void findPrices(Effort effort) {
        if (IntStream.range(0, model.items())
                .anyMatch(item -> model.required[item] && model.ofItem[item].length == 0)) {
            best.close();
            return;
        }
        double[] prices = new double[model.items()];
        boolean scarce = itemsAreScarce();
        if (scarce) {
            effort.phase(
                    0.2,
                    Long.MAX_VALUE,
                    part -> System.arraycopy(Tolls.prices(model, part), 0, prices, 0, prices.length));
        }
        best.tighten(IntStream.range(0, model.items())
                .mapToDouble(this::highestValue)
                .sum());
        relaxation.start(root, prices, scarce ? 0.1 : 0.25, best, effort);
        Repacking repacking = new Repacking(model, random.split());
        best.offer(repacking.answer(prices, effort));
        best.tighten(relaxation.bound);
        for (int round = 1;
                round <= PRICE_ROUNDS && !relaxation.stalled() && !best.proven() && !effort.exhausted();
                round++) {
            double[] latest = relaxation.prices.clone();
            if (scarce) {
                relaxation.regrets(root, regret, effort);
            }
            int turn = round;

            sideBySide(Long.MAX_VALUE, effort, (lane, own, part) -> {
                if (lane == 0) {
                    relaxation.descend(root, 6 + 2 * turn, own, part);
                } else {
                    makeAnswers(repacking, latest, scarce, turn, own, part);
                }
            });
            best.tighten(relaxation.bound);
        }
    }

    private void makeAnswers(Repacking repacking, double[] prices, boolean scarce, int turn, Best own, Effort effort) {
        int[] answer = repacking.answer(prices, effort);
        own.offer(answer);
        if (scarce && (!own.exists() || turn % 3 == 1)) {
            new Chains(model, regret, FEW_MOVES + (own.exists() ? 0 : turn - 1), answer).run(20, own, random, effort);
        }
        boolean tradable = own.exists() && IntStream.range(0, model.items()).anyMatch(item -> !model.required[item]);
        for (int trade = 0; tradable && trade < (turn - 1) * model.bins() && !effort.exhausted(); trade++) {
            repacking.trade(prices, own, effort);
        }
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
                new Chains(model, regret, own.exists() ? FEW_MOVES : Integer.MAX_VALUE, own.choice())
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

    /** Then bins compete for items, and prices start far from zero. Otherwise each bin packs almost as if alone. */
    private boolean itemsAreScarce() {
        double weight = 0;
        for (int item = 0; item < model.items(); item++) {
            if (model.required[item]) {
                return true;
            }
            weight += Arrays.stream(model.ofItem[item])
                    .mapToDouble(option -> model.weight[option])
                    .min()
                    .orElse(0);
        }
        return weight < 1.5 * Arrays.stream(model.capacity).sum();
    }

    private double highestValue(int item) {
        double highest = model.required[item] ? Double.NEGATIVE_INFINITY : 0;
        for (int option : model.ofItem[item]) {
            highest = Math.max(highest, model.value[option]);
        }
        return highest;
    }
}

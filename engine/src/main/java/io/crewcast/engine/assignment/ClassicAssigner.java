package io.crewcast.engine.assignment;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import io.crewcast.engine.solve.classic.Choices;
import io.crewcast.engine.solve.classic.Exhaustive;
import io.crewcast.engine.solve.classic.GpSca;
import io.crewcast.engine.solve.classic.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The paper's three methods on its problem P6. Here the only filter is the value to beat. */
record ClassicAssigner(Model model, Best best) implements Choices {
    @Override
    public int[][] options() {
        int[][] options = new int[model.items()][];
        Arrays.setAll(
                options,
                item -> model.required[item]
                        ? model.ofItem[item]
                        : IntStream.concat(IntStream.of(NONE), Arrays.stream(model.ofItem[item]))
                                .toArray());
        return options;
    }

    @Override
    public void consider(int[] choice, Effort effort) {
        best.offer(choice);
    }

    void exhaustive(Effort effort) {
        if (Exhaustive.search(this, effort)) {
            best.close();
        }
    }

    void gpSca(SplittableRandom random, Effort effort) {
        List<Row> atMost = new ArrayList<>();
        List<Row> atLeast = new ArrayList<>();
        for (int item = 0; item < model.items(); item++) {
            Row once = Row.of(model.ofItem[item], option -> 1, 1);
            atMost.add(once);
            if (model.required[item]) {
                atLeast.add(once);
            }
        }
        for (int bin = 0; bin < model.bins(); bin++) {
            atMost.add(Row.of(model.ofBin[bin], option -> model.weight[option], model.capacity[bin]));
        }
        best.offer(rounded(new GpSca(model.value, atMost, atLeast).solve(random, effort)));
    }

    /** Takes the options that still fit, the largest share first. */
    private int[] rounded(double[] shares) {
        int[] choice = new int[model.items()];
        Arrays.fill(choice, NONE);
        double[] room = model.capacity.clone();
        for (int option : Ranking.descending(
                shares.length, option -> shares[option] + (model.required[model.item[option]] ? 2 : 0))) {
            if (choice[model.item[option]] == NONE && model.weight[option] <= room[model.bin[option]]) {
                choice[model.item[option]] = option;
                room[model.bin[option]] -= model.weight[option];
            }
        }
        return choice;
    }
}

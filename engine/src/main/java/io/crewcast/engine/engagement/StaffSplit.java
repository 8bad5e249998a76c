package io.crewcast.engine.engagement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Shares staff among tasks by dynamic programming. Nothing else ties one task to another. */
public final class StaffSplit {
    private StaffSplit() {}

    /** One way to do a task. */
    public record Way<T>(int staff, double cost, T plan) {}

    /** One way for each task, at the least total cost; empty if the staff do not suffice for any choice. */
    public static <T> Optional<List<Way<T>>> cheapest(List<List<Way<T>>> tasks, int staff) {
        long useful = tasks.stream()
                .mapToLong(ways -> ways.stream().mapToInt(Way::staff).max().orElse(0))
                .sum();
        int most = (int) Math.min(staff, useful);
        double[] least = new double[most + 1];
        short[][] taken = new short[tasks.size()][most + 1];
        for (int task = 0; task < tasks.size(); task++) {
            double[] next = new double[most + 1];
            Arrays.fill(next, Double.POSITIVE_INFINITY);
            for (short i = 0; i < tasks.get(task).size(); i++) {
                Way<T> way = tasks.get(task).get(i);
                for (int used = way.staff; used <= most; used++) {
                    if (least[used - way.staff] + way.cost < next[used]) {
                        next[used] = least[used - way.staff] + way.cost;
                        taken[task][used] = i;
                    }
                }
            }
            least = next;
        }
        if (least[most] == Double.POSITIVE_INFINITY) {
            return Optional.empty();
        }
        List<Way<T>> chosen = new ArrayList<>();
        for (int task = tasks.size() - 1, left = most; task >= 0; task--) {
            Way<T> way = tasks.get(task).get(taken[task][left]);
            chosen.add(way);
            left -= way.staff;
        }
        Collections.reverse(chosen);
        return Optional.of(chosen);
    }
}

package io.crewcast.platform.tables.internal.exports;

import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Memo;
import io.crewcast.platform.tables.internal.cells.Unsettled;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An export's entries, in a few bytes each, until they can be put in order and merged. */
final class Presences {
    private static final int BLOCK = 1 << 14;
    private static final int BITS = 22;
    private static final int MOST_ROUNDS = 1 << (Long.SIZE - 1 - 2 * BITS);

    record Round(OffsetDateTime start, String site) {}

    /** A worker in a round, with the row that says so. */
    record Merged(Round round, String worker, boolean present, Cell workload, int row) {}

    private enum Field {
        ROUND,
        WORKER,
        MARK,
        ROW
    }

    private final Map<Round, Integer> rounds = new LinkedHashMap<>();
    private final Map<String, Integer> workers = new LinkedHashMap<>();
    private final List<int[]> blocks = new ArrayList<>();
    private final List<Cell> workloads = new ArrayList<>();
    private final Memo<Cell> sameWorkloads = new Memo<>();

    void add(Round round, String name, int mark, Cell workload, int row) {
        int size = workloads.size();
        if (size == TableReader.MOST_ROWS || rounds.size() == MOST_ROUNDS) {
            throw new Unsettled("it has more than %d entries or %d rounds. Import it in parts"
                    .formatted(TableReader.MOST_ROWS, MOST_ROUNDS));
        }
        int worker = workers.computeIfAbsent(name, first -> workers.size());
        if (size % BLOCK == 0) {
            blocks.add(new int[4 * BLOCK]);
        }
        System.arraycopy(
                new int[] {rounds.computeIfAbsent(round, first -> rounds.size()), worker, mark, row},
                0,
                blocks.get(size / BLOCK),
                4 * (size % BLOCK),
                4);
        workloads.add(sameWorkloads.get(workload.text(), text -> workload));
    }

    Set<Round> rounds() {
        return rounds.keySet();
    }

    /**
     * One for each worker and round, in the order of time. A presence outweighs any absence.
     *
     * @param kept what each round is to count as, if anything
     */
    Iterable<Merged> merged(Function<Round, Optional<Round>> kept, IntPredicate meansPresence) {
        List<Optional<Round>> targets = rounds.keySet().stream().map(kept).toList();
        List<Round> order = targets.stream()
                .flatMap(Optional::stream)
                .distinct()
                .sorted(Comparator.comparing(Round::start).thenComparing(Round::site))
                .toList();
        Map<Round, Integer> ranks =
                IntStream.range(0, order.size()).boxed().collect(Collectors.toMap(order::get, rank -> rank));
        long[] rankOf = targets.stream()
                .mapToLong(target -> target.map(ranks::get).orElse(-1))
                .toArray();
        long[] keys = IntStream.range(0, workloads.size())
                .filter(i -> rankOf[get(i, Field.ROUND)] >= 0)
                .mapToLong(i -> (((rankOf[get(i, Field.ROUND)] << BITS) | get(i, Field.WORKER)) << BITS) | i)
                .toArray();
        Arrays.sort(keys);
        int size = 0;
        for (long key : keys) {
            if (size == 0 || keys[size - 1] >> BITS != key >> BITS) {
                keys[size++] = key;
            } else if (!meansPresence.test(get(entryOf(keys[size - 1]), Field.MARK))) {
                keys[size - 1] = key;
            }
        }
        int count = size;
        List<String> names = List.copyOf(workers.keySet());
        return () -> Arrays.stream(keys, 0, count)
                .mapToObj(key -> {
                    int i = entryOf(key);
                    return new Merged(
                            order.get((int) (key >> (2 * BITS))),
                            names.get(get(i, Field.WORKER)),
                            meansPresence.test(get(i, Field.MARK)),
                            workloads.get(i),
                            get(i, Field.ROW));
                })
                .iterator();
    }

    private static int entryOf(long key) {
        return (int) (key & ((1 << BITS) - 1));
    }

    @SuppressWarnings("EnumOrdinal") // It is the field's place in a block.
    private int get(int entry, Field field) {
        return blocks.get(entry / BLOCK)[4 * (entry % BLOCK) + field.ordinal()];
    }
}

package io.crewcast.engine.planning;

import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.internal.model.PinFaults;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.engine.worktime.Breach;
import io.crewcast.engine.worktime.Leeway;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An operator's pins and exclusions, as they bear on weekly shifts. */
final class ShiftWishes {
    private final List<Pin> pins;
    private final Map<String, List<Integer>> pinsOf;
    private final Map<String, List<Exclusion>> exclusionsOf;
    private final List<WeeklyShift> week;
    private final boolean strict;

    /** With {@code strict}, a wish that cannot be met is refused, and otherwise passed over. */
    ShiftWishes(Wishes wishes, List<WeeklyShift> week, boolean strict) {
        this.pins = wishes.pins();
        this.pinsOf = IntStream.range(0, pins.size())
                .boxed()
                .collect(Collectors.groupingBy(pin -> pins.get(pin).worker()));
        this.exclusionsOf = wishes.exclusions().stream().collect(Collectors.groupingBy(Exclusion::worker));
        this.week = week;
        this.strict = strict;
    }

    /** From every shift and task. */
    boolean excludes(String worker) {
        return exclusionsOf.getOrDefault(worker, List.of()).contains(new Exclusion(worker, null));
    }

    boolean excludes(String worker, WeeklyShift shift) {
        return exclusionsOf.getOrDefault(worker, List.of()).stream()
                .flatMap(each -> each.part().stream())
                .anyMatch(part -> part.includes(shift));
    }

    /** The pin that names the task or the level of the worker's contract, if any does. */
    @Nullable
    Pin terms(String worker) {
        return pinsOf.getOrDefault(worker, List.of()).stream()
                .map(pins::get)
                .filter(pin -> pin.task() != null || pin.level() != null)
                .findFirst()
                .orElse(null);
    }

    void requirePinnedAmong(List<PlannedContract> contracts) {
        Map<String, PlannedContract> byWorker =
                contracts.stream().collect(Collectors.toMap(PlannedContract::worker, Function.identity()));
        for (int index = 0; index < pins.size(); index++) {
            Pin pin = pins.get(index);
            PlannedContract contract = byWorker.get(pin.worker());
            if (contract == null) {
                refuse(index, excludes(pin.worker()) ? "is also excluded" : "has no capability for it");
            } else if (pin.task() != null && !contract.qualityByTask().containsKey(pin.task())) {
                refuse(
                        index,
                        contract.signed()
                                ? "holds a signed contract for other tasks"
                                : "is pinned to another task too");
            }
        }
    }

    /**
     * The shifts that the worker must be given. A pin that names none takes the one to which it is likeliest to come.
     *
     * @param kept those that it holds already
     * @param possible those that it could be given, but for the working-time rules
     */
    BitSet pinned(String worker, BitSet kept, BitSet possible, Leeway leeway, IntToDoubleFunction chance) {
        BitSet pinned = new BitSet();
        List<Integer> own = pinsOf.getOrDefault(worker, List.of());
        for (int index : own) {
            pins.get(index).part().ifPresent(part -> {
                int[] named = IntStream.range(0, week.size())
                        .filter(shift -> part.includes(week.get(shift)))
                        .toArray();
                if (named.length == 0) {
                    refuse(index, "cannot hold it, since no such shift has work in the days that the plan answers for");
                }
                for (int shift : Arrays.stream(named)
                        .filter(each -> !kept.get(each) && !pinned.get(each))
                        .toArray()) {
                    obstacle(worker, shift, possible, leeway, pinned)
                            .ifPresentOrElse(why -> refuse(index, why), () -> pinned.set(shift));
                }
            });
        }
        if (!own.isEmpty() && kept.isEmpty() && pinned.isEmpty()) {
            possible.stream()
                    .filter(shift -> leeway.breach(pinned, shift).isEmpty())
                    .boxed()
                    .max(Comparator.comparingDouble(chance::applyAsDouble))
                    .ifPresentOrElse(
                            pinned::set,
                            () -> refuse(own.get(0), "is available for no shift within the working-time rules"));
        }
        return pinned;
    }

    private Optional<String> obstacle(String worker, int shift, BitSet possible, Leeway leeway, BitSet held) {
        return possible.get(shift)
                ? leeway.breach(held, shift).map(Breach::inWords)
                : Optional.of((excludes(worker) || excludes(worker, week.get(shift))
                                ? "is also excluded from "
                                : "is not available for ")
                        + week.get(shift));
    }

    private void refuse(int pin, String why) {
        if (strict) {
            throw PinFaults.because(pin, pins.get(pin), why);
        }
    }
}

package io.crewcast.engine.round;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.internal.NotPromised;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.PMap;
import org.pcollections.PSet;
import org.pcollections.TreePMap;
import org.pcollections.TreePSet;

/**
 * Who is there and who does what, in the order of their ids. Persistent maps keep each change logarithmic.
 *
 * @param standby the spare workers who were sent home, each with its pay for delivering nothing
 */
public record Roster(
        PSet<String> present,
        PMap<String, Position> positions,
        PMap<String, Double> workloads,
        PSet<String> busyElsewhere,
        PMap<String, Assignment> assignments,
        PMap<String, Withdrawal> withdrawals,
        PMap<String, Assignment> standby) {

    /** With nobody on standby. */
    public Roster(
            PSet<String> present,
            PMap<String, Position> positions,
            PMap<String, Double> workloads,
            PSet<String> busyElsewhere,
            PMap<String, Assignment> assignments,
            PMap<String, Withdrawal> withdrawals) {
        this(present, positions, workloads, busyElsewhere, assignments, withdrawals, TreePMap.empty());
    }

    /** With no withdrawals. */
    public Roster(
            PSet<String> present,
            PMap<String, Position> positions,
            PMap<String, Double> workloads,
            PSet<String> busyElsewhere,
            PMap<String, Assignment> assignments) {
        this(present, positions, workloads, busyElsewhere, assignments, TreePMap.empty());
    }

    static final Roster EMPTY =
            new Roster(TreePSet.empty(), TreePMap.empty(), TreePMap.empty(), TreePSet.empty(), TreePMap.empty());

    public boolean isFree(String worker) {
        return present.contains(worker) && isUncommitted(worker);
    }

    /** The worker's assignment, or what it has on standby. */
    @NotPromised
    public Optional<Assignment> partOf(String worker) {
        return Optional.ofNullable(assignments.getOrDefault(worker, standby.get(worker)));
    }

    /** The same for everyone who has either. */
    @NotPromised
    public Stream<Assignment> parts() {
        return Stream.concat(assignments.values().stream(), standby.values().stream());
    }

    boolean isUncommitted(String worker) {
        return !busyElsewhere.contains(worker) && partOf(worker).isEmpty() && !withdrawals.containsKey(worker);
    }

    Roster withPresent(String worker, @Nullable Position position) {
        var placed = position == null ? positions : positions.plus(worker, position);
        return new Roster(present.plus(worker), placed, workloads, busyElsewhere, assignments, withdrawals, standby);
    }

    Roster withWorkload(String worker, double workload) {
        return new Roster(
                present, positions, workloads.plus(worker, workload), busyElsewhere, assignments, withdrawals, standby);
    }

    Roster withBusy(String worker) {
        return new Roster(present, positions, workloads, busyElsewhere.plus(worker), assignments, withdrawals, standby);
    }

    Roster with(Assignment assignment) {
        return new Roster(
                present,
                positions,
                workloads,
                busyElsewhere,
                assignments.plus(assignment.worker(), assignment),
                withdrawals,
                standby.minus(assignment.worker()));
    }

    Roster withStandby(Assignment idle) {
        return new Roster(
                present,
                positions,
                workloads,
                busyElsewhere,
                assignments,
                withdrawals,
                standby.plus(idle.worker(), idle));
    }

    Roster with(Withdrawal withdrawal) {
        String worker = withdrawal.worker();
        return new Roster(
                present,
                positions,
                workloads,
                busyElsewhere,
                assignments.minus(worker),
                withdrawals.plus(worker, withdrawal),
                standby.minus(worker));
    }

    Roster with(RoundEvent.Completed report) {
        return with(requireNonNull(assignments.get(report.worker())).after(report));
    }
}

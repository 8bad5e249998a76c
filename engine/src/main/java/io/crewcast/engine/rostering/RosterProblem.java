package io.crewcast.engine.rostering;

import io.crewcast.engine.worktime.Leeway;
import java.util.BitSet;
import java.util.List;

/** A site's weekly shifts, and the workers who could hold them. Both go by their places in these lists. */
public record RosterProblem(List<ShiftProblem> shifts, List<Applicant> workers, double gloom) {

    /**
     * A worker's room for more shifts.
     *
     * @param kept how many it holds under a running contract. Its leeway counts their rounds already.
     * @param pinned those that it must be given
     */
    public record Applicant(Leeway leeway, int kept, BitSet pinned) {}
}

package io.crewcast.engine.planning;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.internal.model.PinFaults;
import io.crewcast.engine.roster.Assessment;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Plans one site from its history, with the kind of crew that the site asks for. */
public final class SitePlanner {
    private SitePlanner() {}

    /** The time limit is for the search; estimating comes before it. */
    public static SitePlan plan(SiteFacts known, Wishes wishes, Limits limits, Consumer<Progress> listener) {
        wishes.requireFitting(known.site());
        Availability availability = Availability.forTerm(known, wishes.pins());
        SiteFacts facts = availability.facts();
        requireOpen(wishes.pins(), facts, availability);
        Aimed aimed = facts.isRostered()
                ? new Aimed(WeekReport.plan(facts, availability, wishes, true, limits, listener), wishes.aim(), true)
                : Aimed.search(facts, availability, wishes, limits, listener);
        return new PlanDescription(facts, availability, wishes).of(aimed, null);
    }

    /**
     * Plans with the wishes of an earlier plan, and says what changes.
     *
     * @param before the contracts that ran on the earlier plan's first day, and any signed since
     */
    public static SitePlan renew(
            SiteFacts facts, Wishes wishes, List<Contract> before, Limits limits, Consumer<Progress> listener) {
        return new Renewal(facts, wishes).plan(before, limits, listener);
    }

    /** How the signed contracts stand from the day of the facts on, by contracts alone. */
    public static Assessment assess(SiteFacts facts, Guarantees guarantees) {
        Availability availability = new Availability(facts, List.of());
        return Assessment.of(
                facts.tasks(),
                guarantees,
                availability.signed().stream()
                        .map(Contract::asAgreed)
                        .map(CrewRisk::asPlanned)
                        .toList(),
                availability.chances());
    }

    private static void requireOpen(List<Pin> pins, SiteFacts facts, Availability availability) {
        Set<String> signed = facts.signed().stream().map(Contract::worker).collect(Collectors.toSet());
        for (int i = 0; i < pins.size(); i++) {
            Pin pin = pins.get(i);
            Optional<String> obstacle = availability.obstacle(pin.worker());
            if (obstacle.isPresent() && !signed.contains(pin.worker())) {
                throw PinFaults.because(i, pin, obstacle.get());
            }
        }
    }
}

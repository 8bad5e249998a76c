package io.crewcast.engine.planning;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.rostering.RosterProblem;
import io.crewcast.engine.rostering.RosterSolution;
import io.crewcast.engine.rostering.ShiftProblem;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.engine.worktime.Breach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says why a roster gives a worker no shift, or few. */
final class Omissions {
    /** A worker's chance or price stands out if it is this far from that of those who hold the shift. */
    private static final double NOTABLY = 0.02;

    private final SiteFacts facts;
    private final Availability availability;
    private final SiteWeek week;
    private final RosterProblem problem;
    private final List<BitSet> added;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<List<Chance>> missed;
    private final int[] held;

    /** A shift that a worker could have held, beside the mean of those who do. */
    private record Chance(
            int shift, ShiftProblem.Booking own, double usualChance, double usualPrice, boolean overBudget) {}

    /** By worker, {@code added} has the shifts that this plan gives it. */
    Omissions(
            SiteFacts facts,
            Availability availability,
            SiteWeek week,
            RosterProblem problem,
            RosterSolution solution,
            List<BitSet> added) {
        this.facts = facts;
        this.availability = availability;
        this.week = week;
        this.problem = problem;
        this.added = added;
        week.workers().forEach(entrant -> numbers.put(entrant.worker().id(), numbers.size()));
        missed = Stream.<List<Chance>>generate(ArrayList::new)
                .limit(numbers.size())
                .toList();
        held = new int[numbers.size()];
        for (int shift = 0; shift < solution.shifts().size(); shift++) {
            RosterSolution.Crewed crewed = solution.shifts().get(shift);
            double chance = crewed.crew().stream()
                    .mapToDouble(ShiftProblem.Booking::chance)
                    .average()
                    .orElse(0);
            double price = crewed.crew().stream()
                    .mapToDouble(Omissions::price)
                    .average()
                    .orElse(Double.POSITIVE_INFINITY);
            boolean overBudget = crewed.fault() != null && crewed.fault().cause() == Cause.BUDGET;
            for (ShiftProblem.Booking booking : crewed.problem().bookings()) {
                if (booking.fixed() || added.get(booking.worker()).get(shift)) {
                    held[booking.worker()]++;
                } else {
                    missed.get(booking.worker()).add(new Chance(shift, booking, chance, price, overBudget));
                }
            }
        }
    }

    List<RosterOutlook.PassedOver> all() {
        int[] counts = Arrays.stream(held).filter(count -> count > 0).sorted().toArray();
        int usual = counts.length == 0 ? 1 : counts[counts.length / 2];
        return facts.workers().stream()
                .map(Worker::id)
                .filter(worker -> 2 * shiftsOf(worker) < usual)
                .map(worker -> new RosterOutlook.PassedOver(worker, shiftsOf(worker), reason(worker)))
                .toList();
    }

    private int shiftsOf(String worker) {
        Integer number = numbers.get(worker);
        return number == null ? 0 : held[number];
    }

    private String reason(String worker) {
        Predicate<WeeklyShift> available = Eligibility.availability(availability.worker(worker));
        long free = problem.shifts().stream()
                .map(ShiftProblem::name)
                .filter(available)
                .count();
        if (week.asked().excludes(worker)) {
            return "Excluded by the operator, or has lately declined or lost a contract here.";
        }
        if (free == 0) {
            return "Not available for any of the shifts.";
        }
        Optional<String> obstacle = availability.obstacle(worker);
        Integer number = numbers.get(worker);
        if (obstacle.isPresent() || number == null) {
            return "The worker " + obstacle.orElse("can do none of the tasks") + ".";
        }
        if (missed.get(number).isEmpty()) {
            if (IntStream.range(0, problem.shifts().size()).anyMatch(shift -> week.seldomComes(worker, shift))) {
                return "Seldom comes: to under %.0f%% of the rounds of %s."
                        .formatted(100 * SiteWeek.LEAST_CHANCE, held[number] == 0 ? "any shift" : "any other shift");
            }
            return free <= held[number]
                    ? "Not available for any other shift."
                    : "Off, or excluded, in the other shifts for which it is available.";
        }
        return amongShifts(number);
    }

    private String amongShifts(int worker) {
        Function<Chance, Optional<Breach>> breach =
                chance -> problem.workers().get(worker).leeway().breach(added.get(worker), chance.shift);
        Chance best = missed.get(worker).stream()
                .filter(chance -> breach.apply(chance).isEmpty())
                .max(Comparator.comparingDouble(chance -> chance.own.chance()))
                .orElse(null);
        if (best == null) {
            Chance first = missed.get(worker).get(0);
            return "The working-time rules allow no more. With %s, the worker %s."
                    .formatted(nameOf(first), breach.apply(first).orElseThrow().inWords());
        }
        double rarer = 1 - best.own.chance() / Math.max(Crew.TOLERANCE, best.usualChance);
        double dearer = price(best.own) / Math.max(Crew.TOLERANCE, best.usualPrice) - 1;
        if (best.overBudget) {
            return "The budget of %s pays for no more workers.".formatted(nameOf(best));
        }
        if (Math.max(rarer, dearer) < NOTABLY) {
            return "Not needed: the shifts that it could take are covered without it.";
        }
        return rarer > dearer
                ? "Comes less often than those who are booked: at best %s, on %s, against %s."
                        .formatted(Percent.of(best.own.chance()), nameOf(best), Percent.of(best.usualChance))
                : "Costs more than those who are booked: %s on %s, against %s."
                        .formatted(best.own.contract().payment(), nameOf(best), Money.roundedDown(best.usualPrice));
    }

    private WeeklyShift nameOf(Chance chance) {
        return problem.shifts().get(chance.shift).name();
    }

    private static double price(ShiftProblem.Booking booking) {
        return booking.contract().payment().amount();
    }
}

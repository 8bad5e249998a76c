package io.crewcast.engine.recruit.internal;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.StaffShift;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.recruit.Brief;
import io.crewcast.engine.recruit.Policy;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a wave in two parts. Those who checked in and have not been asked yet come first, for as much of each gap as they
 * could close. The rest is put to the absentees, and to those who have refused once already.
 */
public record CallIns(Policy policy) implements Policy {

    private static final double TOLERANCE = 1e-9;

    @Override
    public Wave plan(Brief brief) {
        Shortage shortage = brief.shortage();
        Absentees absentees = brief.absentees();
        if (absentees.candidates().isEmpty()) {
            return policy.plan(brief);
        }
        Map<String, Gap> parts = partsForThePresent(shortage);
        Wave first = ask(brief, List.copyOf(parts.values()), shortage.candidates(), shortage.staffLeft());
        List<Gap> rest = shortage.gaps().stream()
                .map(gap -> restOf(gap, parts.get(gap.task().id()), first))
                .filter(gap -> gap.missingQuality() > TOLERANCE)
                .toList();
        Set<String> asked = proposals(first).map(Proposal::worker).collect(Collectors.toSet());
        List<Candidate> others = Stream.concat(
                        shortage.candidates().stream()
                                .filter(each -> !each.refusals().isEmpty() && !asked.contains(each.id())),
                        absentees.candidates().stream())
                .sorted(Comparator.comparing(Candidate::id))
                .toList();
        Wave second = ask(
                brief,
                rest,
                others,
                shortage.staffLeft()
                        - first.staff().stream().mapToInt(StaffShift::count).sum());
        Wave both = new Wave(
                Stream.concat(first.groups().stream(), second.groups().stream().map(absentees::marked))
                        .toList(),
                Stream.concat(first.staff().stream(), second.staff().stream()).toList(),
                first.withdrawOnceCovered() || second.withdrawOnceCovered(),
                List.of());
        return new Wave(
                both.groups(),
                both.staff(),
                both.withdrawOnceCovered(),
                shortage.gaps().stream()
                        .map(gap -> forecast(gap, both, second, first))
                        .toList());
    }

    private Wave ask(Brief brief, List<Gap> gaps, List<Candidate> candidates, int staff) {
        Shortage whole = brief.shortage();
        Shortage part = new Shortage(
                whole.site(), whole.startsAt(), whole.wave(), gaps, candidates, staff, whole.roundLength());
        return gaps.isEmpty()
                ? Wave.EMPTY
                : policy.plan(
                        new Brief(part, brief.knowledge(), brief.scheduledBids(), brief.limits(), brief.absentees()));
    }

    /** By task, each with its share of the budget. A policy makes no offers for a gap that its candidates cannot close. */
    private static Map<String, Gap> partsForThePresent(Shortage shortage) {
        Deque<Candidate> untried = shortage.candidates().stream()
                .filter(candidate -> candidate.refusals().isEmpty())
                .collect(Collectors.toCollection(ArrayDeque::new));
        Map<String, Gap> parts = new TreeMap<>();
        for (Gap gap :
                shortage.gaps().stream().sorted(Gap.MOST_IMPORTANT_FOR_ITS_SIZE).toList()) {
            Function<Worker, Optional<Capability>> terms = gap.task().capabilityLookup();
            double quality = 0;
            for (Iterator<Candidate> each = untried.iterator();
                    each.hasNext() && quality < gap.missingQuality() - TOLERANCE; ) {
                double own = terms.apply(each.next().worker())
                        .map(Capability::quality)
                        .orElse(0.0);
                if (own > 0) {
                    each.remove();
                    quality += own;
                }
            }
            double share = Math.min(1, quality / gap.missingQuality());
            if (share > 0) {
                parts.put(
                        gap.task().id(),
                        new Gap(
                                gap.task(),
                                share * gap.missingQuality(),
                                Money.roundedDown(share * gap.budgetLeft().amount())));
            }
        }
        return parts;
    }

    /** Where the policy had nothing to offer those who are there, as when they are too dear, that is the whole gap. */
    private static Gap restOf(Gap gap, @Nullable Gap part, Wave first) {
        return part == null || !serves(first, gap)
                ? gap
                : new Gap(
                        gap.task(),
                        gap.missingQuality() - part.missingQuality(),
                        gap.budgetLeft().minus(part.budgetLeft()));
    }

    /** The policy's own where one part of the wave had the whole gap, and otherwise that of all its offers together. */
    private static Wave.Forecast forecast(Gap gap, Wave both, Wave... parts) {
        String task = gap.task().id();
        double byStaff = both.staff().stream()
                .filter(staff -> staff.task().equals(task))
                .mapToDouble(StaffShift::quality)
                .sum();
        return Stream.of(parts)
                .flatMap(part -> part.forecasts().stream())
                .filter(own -> own.task().equals(task) && own.missingQuality() == gap.missingQuality())
                .findFirst()
                .orElseGet(() -> new Wave.Forecast(
                        task,
                        gap.missingQuality(),
                        Market.coverChance(
                                task,
                                gap.missingQuality() - byStaff,
                                proposals(both).toList())));
    }

    private static boolean serves(Wave wave, Gap gap) {
        return Stream.concat(
                        proposals(wave).flatMap(offer -> offer.jobs().stream()).map(Job::task),
                        wave.staff().stream().map(StaffShift::task))
                .anyMatch(gap.task().id()::equals);
    }

    private static Stream<Proposal> proposals(Wave wave) {
        return wave.groups().stream().flatMap(group -> group.proposals().stream());
    }
}

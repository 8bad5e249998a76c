package io.crewcast.engine.market;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Who could be asked to close which gap. */
public final class Market {
    private static final double TOLERANCE = 1e-9;

    /** Bounds the work of a wave, however many tasks a site has. */
    private static final int NEAREST_GAPS = 12;

    private final Shortage shortage;
    private final Floor floor;
    private final Map<String, List<Pitch>> byWorker = new LinkedHashMap<>();
    private final Map<String, CheapestCover> covers = new HashMap<>();

    public Market(Shortage shortage, Odds odds) {
        this.shortage = shortage;
        this.floor = Floor.in(shortage.site(), shortage.startsAt(), shortage.roundLength());
        List<Function<Worker, Optional<Capability>>> terms = shortage.gaps().stream()
                .map(gap -> gap.task().capabilityLookup())
                .toList();
        double[] favours = Favour.among(shortage, odds);
        for (int turn = 0; turn < favours.length; turn++) {
            Candidate candidate = shortage.candidates().get(turn);
            byWorker.put(candidate.id(), pitches(candidate, turn, favours[turn], terms, odds));
        }
        Map<String, List<Pitch>> byTask = all().stream().collect(Collectors.groupingBy(Pitch::task));
        shortage.gaps()
                .forEach(gap -> covers.put(
                        gap.task().id(),
                        new CheapestCover(gap, byTask.getOrDefault(gap.task().id(), List.of()))));
        byWorker.replaceAll((worker, pitches) -> pitches.stream()
                .filter(pitch -> !pitch.least().exceeds(pitch.gap().budgetLeft()))
                .map(pitch -> cover(pitch.gap()).withRoomFor(pitch))
                .toList());
    }

    private CheapestCover cover(Gap gap) {
        return requireNonNull(covers.get(gap.task().id()));
    }

    /** Each candidate starts from another gap, so that equal distances do not send everyone to the same few. */
    private List<Pitch> pitches(
            Candidate candidate,
            int turn,
            double favour,
            List<Function<Worker, Optional<Capability>>> terms,
            Odds odds) {
        List<Gap> gaps = shortage.gaps();
        double farthest = requireNonNullElse(shortage.site().maxDistance(), Double.POSITIVE_INFINITY);
        List<@Nullable Double> distances = new ArrayList<>();
        gaps.forEach(gap -> distances.add(candidate.kilometresTo(gap.task())));

        List<Pitch> pitches = new ArrayList<>();
        int affordable = 0;
        for (int place : Ranking.descending(
                gaps.size(), i -> -requireNonNullElse(distances.get((i + turn) % gaps.size()), 0.0))) {
            int gap = (place + turn) % gaps.size();
            Double distance = distances.get(gap);
            if (affordable == NEAREST_GAPS || (distance != null && distance > farthest)) {
                break;
            }
            Capability capability = terms.get(gap).apply(candidate.worker()).orElse(null);
            if (capability != null && capability.quality() > 0) {
                Pitch pitch = new Pitch(
                        new Pitch.Basis(
                                candidate,
                                gaps.get(gap),
                                distance,
                                floor.costed(candidate.worker(), capability),
                                shortage.site(),
                                floor.forOffer(candidate.worker(), capability),
                                favour),
                        odds.alone(candidate.id(), distance),
                        null);
                pitches.add(pitch);
                affordable += pitch.least().exceeds(pitch.gap().budgetLeft()) ? 0 : 1;
            }
        }
        return pitches;
    }

    /** Nearest first. */
    public List<Pitch> of(String worker) {
        return byWorker.getOrDefault(worker, List.of());
    }

    public List<Pitch> all() {
        return byWorker.values().stream().flatMap(List::stream).toList();
    }

    /**
     * Gives each candidate to one gap, since a worker gets one offer in a wave. Gaps are first given enough to close
     * them, in the order of priority for their size, and then take turns. Each gap's list is best first.
     */
    public Map<String, List<Pitch>> divide(ToDoubleFunction<Pitch> appeal) {
        Map<String, List<Pitch>> wanted = all().stream()
                .map(pitch -> Map.entry(pitch, pitch.favour() * appeal.applyAsDouble(pitch)))
                .filter(entry -> entry.getValue() > 0)
                .sorted(Map.Entry.<Pitch, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .collect(Collectors.groupingBy(Pitch::task));
        Set<String> taken = new HashSet<>();
        Map<String, List<Pitch>> pools = new LinkedHashMap<>();
        List<Gap> gaps =
                shortage.gaps().stream().sorted(Gap.MOST_IMPORTANT_FOR_ITS_SIZE).toList();
        gaps.forEach(gap -> pools.put(gap.task().id(), new ArrayList<>()));
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Gap gap : gaps) {
                List<Pitch> pool = requireNonNull(pools.get(gap.task().id()));
                double share = pool.isEmpty() ? gap.missingQuality() : gap.missingQuality() / 2;
                for (Pitch pitch : wanted.getOrDefault(gap.task().id(), List.of())) {
                    if (share > TOLERANCE && taken.add(pitch.worker())) {
                        pool.add(pitch);
                        share -= pitch.quality();
                        grew = true;
                    }
                }
            }
        }
        return pools;
    }

    /** How many of these must say yes for the quality to be reached, whichever they are; more than all if they cannot. */
    public static int heads(double missing, List<Pitch> pool) {
        double[] qualities = pool.stream().mapToDouble(Pitch::quality).sorted().toArray();
        int heads = 0;
        for (double left = missing; left > TOLERANCE && heads <= qualities.length; heads++) {
            left -= heads < qualities.length ? qualities[heads] : 0;
        }
        return heads;
    }

    public static int heads(double missing, double quality) {
        return (int) Math.ceil(missing / quality - TOLERANCE);
    }

    /** The chance that these offers, answered independently, bring the task this much quality. */
    public static double coverChance(String task, double missing, List<Proposal> proposals) {
        List<Member> crew = proposals.stream()
                .flatMap(proposal -> proposal.jobs().stream()
                        .filter(job -> job.task().equals(task))
                        .map(job -> new Member(
                                proposal.acceptance(), job.reward(), job.quality(), 0, Workload.constant(0))))
                .toList();
        return missing <= TOLERANCE ? 1 : 1 - new Crew(crew).shortfallRisk(missing);
    }

    public List<Wave.Forecast> forecasts(List<OfferGroup> groups) {
        Map<String, List<Proposal>> byTask = new HashMap<>();
        groups.stream()
                .flatMap(group -> group.proposals().stream())
                .forEach(proposal -> proposal.jobs()
                        .forEach(job -> byTask.computeIfAbsent(job.task(), task -> new ArrayList<>())
                                .add(proposal)));
        return shortage.gaps().stream()
                .map(gap -> forecast(
                        gap,
                        coverChance(
                                gap.task().id(),
                                gap.missingQuality(),
                                byTask.getOrDefault(gap.task().id(), List.of()))))
                .toList();
    }

    /** A gap that has no chance comes with its cause, where that is the floor or a want of workers. */
    public Wave.Forecast forecast(Gap gap, double chance) {
        return new Wave.Forecast(
                gap.task().id(),
                gap.missingQuality(),
                chance,
                chance > TOLERANCE ? null : cover(gap).obstacle().orElse(null));
    }

    public static String percent(double chance) {
        return Math.round(100 * chance) + "%";
    }
}

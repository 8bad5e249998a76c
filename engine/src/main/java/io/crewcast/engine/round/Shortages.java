package io.crewcast.engine.round;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.week.DatedRound;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a round's state and the catalogue together into the question that a policy answers. */
public final class Shortages {
    private Shortages() {}

    /**
     * The shortage that the round's next wave should mend.
     *
     * @param workers those who may be asked; leave out any who are known to be busy elsewhere
     * @param usualWorkloads by worker. A report is clamped to this range, and its mean stands in for a missing one.
     */
    public static Shortage of(
            RoundState round, List<Task> tasks, Collection<Worker> workers, Map<String, Workload> usualWorkloads) {
        Map<String, Standing> standings = Standing.of(round);
        List<Gap> gaps = new ArrayList<>();
        for (Task task : tasks.stream().sorted(Comparator.comparing(Task::id)).toList()) {
            Standing standing = standings.get(task.id());
            if (standing != null && !standing.staffed()) {
                gaps.add(new Gap(
                        task, standing.goal().qualityTarget() - standing.assignedQuality(), standing.budgetLeft()));
            }
        }
        Site site = round.terms().site();
        List<Candidate> candidates = candidates(
                round, workers.stream().filter(worker -> round.roster().isFree(worker.id())), usualWorkloads);
        Recruitment recruitment = round.recruitment();
        return new Shortage(
                site,
                round.terms().startsAt(),
                recruitment.nextWave(),
                gaps,
                candidates,
                site.staff() - recruitment.staffSent(),
                Duration.between(round.terms().startsAt(), round.terms().endsAt()));
    }

    /** Those of the workers who have not checked in, and may be called. One who has let a call expire is not called again. */
    @NotPromised
    public static List<Candidate> toCall(
            RoundState round, Collection<Worker> workers, Map<String, Workload> usualWorkloads) {
        DatedRound dated = round.terms().dated();
        Stream<Worker> free = workers.stream()
                .filter(worker -> round.mayCall(worker.id())
                        && !Eligibility.isOff(worker, dated.day())
                        && Eligibility.availability(worker).test(dated.weekly()));
        return candidates(round, free, usualWorkloads).stream()
                .filter(candidate -> candidate.refusals().stream().allMatch(Candidate.Refusal::answered))
                .toList();
    }

    private static List<Candidate> candidates(
            RoundState round, Stream<Worker> free, Map<String, Workload> usualWorkloads) {
        Roster roster = round.roster();
        LocalDate day = round.terms().localDate();
        Map<String, List<Candidate.Refusal>> refusals = refusals(round);
        return free.filter(worker -> Eligibility.allows(worker, round.terms().site(), day))
                .sorted(Comparator.comparing(Worker::id))
                .map(worker -> new Candidate(
                        worker,
                        workload(roster.workloads().get(worker.id()), usualWorkloads.get(worker.id())),
                        roster.positions().get(worker.id()),
                        refusals.getOrDefault(worker.id(), List.of())))
                .toList();
    }

    private static double workload(@Nullable Double reported, @Nullable Workload usual) {
        if (usual == null) {
            return requireNonNullElse(reported, 0.0);
        }
        return reported == null ? usual.expected() : usual.clamp(reported);
    }

    private static Map<String, List<Candidate.Refusal>> refusals(RoundState round) {
        return round.recruitment().offers().stream()
                .filter(offer -> offer.state() == Offer.State.DECLINED || offer.state() == Offer.State.EXPIRED)
                .collect(Collectors.groupingBy(
                        Offer::worker,
                        Collectors.mapping(
                                offer -> new Candidate.Refusal(offer.jobs(), offer.state() == Offer.State.DECLINED),
                                Collectors.toList())));
    }
}

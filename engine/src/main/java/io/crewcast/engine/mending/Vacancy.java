package io.crewcast.engine.mending;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.engine.roster.RoundRisks;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Need;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One coming round: who is booked, what is at risk, and on what terms one more could be booked. */
public final class Vacancy {

    final Desk desk;
    final DatedRound round;
    final RoundRisks risks;

    /** These and the crew are as they will be once a due renewal is signed. */
    final Map<String, Engagement> holders;

    final List<Engagement> crew;

    private final Site site;
    private final Map<String, BookingChange> changes;
    private final Map<String, Function<Worker, Optional<Capability>>> able = new HashMap<>();

    private @Nullable BookingRules rules;
    private @Nullable List<RosterRound.TaskInRound> tasks;

    Vacancy(Desk desk, DatedRound round) {
        this.desk = desk;
        this.round = round;
        site = desk.site;
        risks = desk.roster.risks();
        holders = desk.onceRenewed.holders(round);
        crew = desk.onceRenewed.expectedAmong(holders.values(), round);
        changes = desk.roster.changes().stream()
                .filter(change -> change.isFor(round))
                .collect(Collectors.toMap(BookingChange::worker, Function.identity(), (earlier, later) -> later));
    }

    public Site site() {
        return site;
    }

    public DatedRound round() {
        return round;
    }

    /** All of the site's, in the order of their ids. */
    public List<Task> siteTasks() {
        return risks.tasks();
    }

    public RoundId id() {
        return RoundId.of(site, round);
    }

    /**
     * The tasks that an operator should hear of. A promise is an average, so some rounds lie above its limit by design. A site
     * with no open shifts therefore hears only of a guaranteed or a dated task, in a round that differs from the usual week.
     */
    public List<RosterRound.TaskInRound> warnings() {
        if (site.openShiftDays() != null) {
            return isWatched() ? atRisk() : List.of();
        }
        return isWatched() && !desk.backed && isUnusual()
                ? atRisk().stream()
                        .filter(task -> risks.isGuaranteed(task.task(), round)
                                || datedTasks().anyMatch(task.task()::equals))
                        .toList()
                : List.of();
    }

    /** Whether workers may claim it because it needs more people. */
    public boolean isOpen() {
        return site.openShiftDays() != null
                && !site.shadow()
                && isWatched()
                && isBeforeCheckIn()
                && !atRisk().isEmpty();
    }

    /** Whether any of its bookings is offered to the others. */
    public boolean isOffered() {
        return !offered().isEmpty();
    }

    /** The ways in which the worker could be booked for any of these tasks: once for a pool, and otherwise once for each. */
    Stream<Contract> termsFor(Worker worker, List<String> wanted) {
        List<String> own =
                wanted.stream().filter(task -> qualityOf(worker, task) > 0).toList();
        // Whoever comes back to a round of its contract does so on that contract's terms.
        Optional<Contract> signed = Optional.of(worker)
                .filter(any -> hasLeft(worker.id()))
                .flatMap(back -> desk.roster.signedFor(back, round))
                .filter(contract -> own.stream().anyMatch(contract.qualityByTask()::containsKey));
        if (signed.isPresent()) {
            return Stream.of(Floor.paidIn(site, round, signed.get()).holding(List.of()));
        }
        if (site.crew() == CrewKind.PER_TASK) {
            return own.stream().flatMap(task -> desk.prices.of(worker, round, task).stream());
        }
        return own.isEmpty() ? Stream.empty() : desk.prices.of(worker, round, null).stream();
    }

    double qualityOf(Worker worker, String task) {
        if (able.isEmpty()) {
            risks.tasks().forEach(each -> able.put(each.id(), each.capabilityLookup()));
        }
        return requireNonNull(able.get(task))
                .apply(worker)
                .map(Capability::quality)
                .orElse(0.0);
    }

    /** Those that have work, the furthest beyond its limit first. */
    List<RosterRound.TaskInRound> tasks() {
        if (tasks == null) {
            tasks = risks.of(round, crew).stream()
                    .sorted(Comparator.comparingDouble(task -> task.maxShortfallRisk() - task.shortfallRisk()))
                    .toList();
        }
        return tasks;
    }

    List<RosterRound.TaskInRound> atRisk() {
        return tasks().stream().filter(RosterRound.TaskInRound::exceedsItsLimit).toList();
    }

    static List<String> names(List<RosterRound.TaskInRound> tasks) {
        return tasks.stream().map(RosterRound.TaskInRound::task).toList();
    }

    BookingRules rules() {
        if (rules == null) {
            rules = desk.rulesOf(round);
        }
        return rules;
    }

    Optional<BookingChange> changeOf(String worker) {
        return Optional.ofNullable(changes.get(worker));
    }

    /** Whether the worker had a booking for it that has ended. */
    boolean hasLeft(String worker) {
        return changeOf(worker).filter(last -> last.step().endsIt()).isPresent();
    }

    boolean isAt(String worker, BookingStep step) {
        return changeOf(worker).filter(last -> last.step() == step).isPresent();
    }

    /** The worker's change if it has one, and otherwise a new one, at this step. */
    BookingChange step(String worker, BookingStep step) {
        return changeOf(worker)
                .map(last -> last.then(step, desk.now))
                .orElseGet(() -> BookingChange.of(site, round, worker, step, desk.now));
    }

    Instant checkInOpens() {
        return round.startsAt().minusMinutes(site.checkInMinutes()).toInstant();
    }

    boolean isBeforeCheckIn() {
        return desk.now.isBefore(checkInOpens());
    }

    /** The longest waiting first. */
    List<Engagement> offered() {
        return changes.values().stream()
                .filter(change -> change.step() == BookingStep.OFFERED && isBeforeCheckIn() && !site.shadow())
                .sorted(Comparator.comparing(BookingChange::at).thenComparing(BookingChange::worker))
                .flatMap(change -> Stream.ofNullable(holders.get(change.worker())))
                .filter(held -> !desk.roster.isAway(held, round))
                .toList();
    }

    private boolean isWatched() {
        return !round.day().isAfter(Desk.lastDayWatched(site, desk.now));
    }

    private Stream<String> datedTasks() {
        return risks.tasks().stream()
                .filter(task -> task.hasDates() && task.existsOn(round.day()))
                .map(Task::id);
    }

    private boolean isUnusual() {
        return crew.size() < holders.size()
                || datedTasks().findAny().isPresent()
                || changes.keySet().stream().anyMatch(this::hasLeft)
                || risks.tasks().stream()
                        .anyMatch(task -> Need.in(round, task.demand())
                                .filter(Need::namesADate)
                                .isPresent());
    }
}

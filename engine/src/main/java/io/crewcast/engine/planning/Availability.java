package io.crewcast.engine.planning;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.roster.Chances;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Who is open to a new contract, and how likely each worker is to come to the rounds that a plan answers for. */
final class Availability {
    /** About a month of working days. Few return after so long, and when a whole team does, a crew is far too large. */
    private static final int GONE_AFTER_DAYS = 20;

    private final SiteFacts facts;
    private final Attendance attendance;
    private final Map<String, Worker> workers;
    private final Set<String> pinned;
    private final Chances chances;
    private final Workloads workloads;
    private final Screening screening;

    Availability(SiteFacts facts, List<Pin> pins) {
        this.facts = facts;
        this.screening = facts.screening();
        this.attendance = facts.attendance(screening);
        this.workloads = facts.workloads(screening);
        this.chances = Chances.of(
                screening.calendar(facts.site()).promisedFrom(facts.from()),
                facts.site(),
                facts.workers(),
                facts.engagedAt().keySet(),
                attendance);
        this.workers = facts.workers().stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        this.pinned = pins.stream().map(Pin::worker).collect(Collectors.toSet());
    }

    Attendance attendance() {
        return attendance;
    }

    Chances chances() {
        return chances;
    }

    Workloads workloads() {
        return workloads;
    }

    Screening screening() {
        return screening;
    }

    /** The signed contracts that a plan keeps, as they are paid. For past days, one may have outlived its worker or its tasks. */
    List<Contract> signed() {
        Set<String> tasks = facts.tasks().stream().map(Task::id).collect(Collectors.toSet());
        return facts.signed().stream()
                .filter(contract -> workers.containsKey(contract.worker())
                        && !Collections.disjoint(tasks, contract.qualityByTask().keySet()))
                .map(Floor.at(facts.site())::lift)
                .toList();
    }

    List<Worker> open() {
        return facts.workers().stream()
                .filter(worker -> obstacle(worker.id()).isEmpty())
                .toList();
    }

    /** Why the worker can have no new contract, as the end of a sentence about it. */
    Optional<String> obstacle(String id) {
        Worker worker = workers.get(id);
        if (worker == null || !Eligibility.allows(worker, facts.site(), facts.from())) {
            return Optional.of("may not work at this site on " + facts.from());
        }
        if (facts.engagedAt().containsKey(id)) {
            return Optional.of("holds a contract at '" + facts.engagedAt().get(id) + "' for the same hours");
        }
        if (pinned.contains(id)) {
            return Optional.empty();
        }
        int away = attendance.of(id).daysAway();
        if (away >= GONE_AFTER_DAYS) {
            return Optional.of("has not come on the last " + away + " days with rounds");
        }
        if (seemsDormant(id)) {
            return Optional.of("has never come");
        }
        return chances.mean(id) == 0
                ? Optional.of("is away in every round that the plan answers for")
                : Optional.empty();
    }

    /** Whether it never comes is no luck of the day, so a crew of such workers would not even out. */
    boolean seemsDormant(String worker) {
        return attendance.of(worker).dormant() >= 0.5;
    }

    double rate(String worker) {
        return chances.mean(worker);
    }
}

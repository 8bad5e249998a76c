package io.crewcast.engine.backtest.internal;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.engine.renewal.PlayedBooks;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.RoundEvent;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundMachine;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Standing;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One site's plans and renewals, played against who really came, with no backup hiring. */
final class Rerun {
    private final SiteFacts facts;
    private final Site site;
    private final Wishes wishes;
    private final Supplier<Limits> limits;
    private final List<Contract> contracts = new ArrayList<>();
    private final List<LocalDate> shortfalls = new ArrayList<>();
    private final PlayedBooks books;
    private int renewals;
    private int rounds;
    private int taskRounds;
    private double promised;
    private long crews;

    Rerun(SiteFacts facts, Wishes wishes, Supplier<Limits> limits, LocalDate first) {
        this.facts = facts;
        this.site = facts.site();
        this.wishes = wishes;
        this.limits = limits;
        this.books = new PlayedBooks(
                site, facts.tasks(), wishes::limitFor, day -> knownOn(facts, day, contracts), contracts);
        planAfresh(first);
    }

    /** The rows of one round. */
    void play(List<Presence> rows) {
        LocalDate day = site.dateOf(rows.get(0).roundStart());
        renewBy(day);
        Instant start = rows.get(0).roundStart().toInstant();
        DatedRound dated = Schedule.roundAt(site, start);
        List<Contract> crew = contracts.stream()
                .filter(contract -> contract.runsBetween(day, day))
                .toList();
        RoundTerms terms = RoundTerms.of(
                        "hindsight",
                        site.recruiting(site.policy(), 0),
                        start,
                        dated.endsAt().toInstant(),
                        new RoundTerms.Timing(start, start, 1, 1),
                        facts.tasks(),
                        crew)
                .withTurns(PromiseRecord.turns(books.records(), dated.weekly()));
        List<RoundEvent> arrivals = new ArrayList<>();
        rows.stream().filter(Presence::present).forEach(row -> {
            arrivals.add(new RoundEvent.CheckedIn(row.worker(), null));
            Optional.ofNullable(row.workload())
                    .ifPresent(load -> arrivals.add(new RoundEvent.WorkloadReported(row.worker(), load)));
        });
        RoundState round = Batch.decide(
                        RoundMachine.applyAll(RoundState.opened(terms), arrivals),
                        List.of(),
                        List.of(new RoundInput.CloseCheckIn()),
                        start)
                .after();
        books.observe(round, day, round.roster().present().size());
        Standing.of(round).values().stream()
                .filter(task -> !task.coveredByContracts())
                .forEach(task -> shortfalls.add(day));
        SitePlan plan = books.lastPlan().orElseThrow();
        RosterOutlook roster = plan.roster();
        Map<String, Double> byShift = roster == null ? Map.of() : roster.risksIn(dated.weekly());
        promised += plan.tasks().stream()
                .filter(task ->
                        terms.goals().stream().anyMatch(goal -> goal.task().equals(task.id())))
                .mapToDouble(task -> byShift.getOrDefault(task.id(), task.promisedShortfallRisk()))
                .sum();
        crews += terms.contracts().size();
        taskRounds += terms.goals().size();
        rounds++;
    }

    Hindsight outcome(LocalDate from, LocalDate to) {

        return new Hindsight(
                from,
                to,
                rounds,
                taskRounds,
                shortfalls.size(),
                promised / taskRounds,
                shortfalls.size() / (double) taskRounds,
                crews / (double) rounds,
                renewals,
                shortfalls.stream().distinct().toList());
    }

    /** At a site that nothing renews, its operator is taken to plan afresh as each promise runs out. */
    private void renewBy(LocalDate day) {
        renewals += books.renewBy(
                        day, Term.daysPromised(site), wishes, renewal -> renewal.answer(limits.get(), progress -> {}))
                .size();
        LocalDate lastFrom = books.lastPlan().map(SitePlan::from).orElseThrow();
        if (site.renewal() == RenewalKind.MANUAL
                && !lastFrom.plusDays(Term.days(site)).isAfter(day)) {
            planAfresh(day);
            renewals++;
        }
    }

    private void planAfresh(LocalDate day) {
        contracts.clear();
        books.sign(Hindsight.planOrMakeDo(books.factsFrom(day), wishes, limits));
    }

    /** Nobody is hired who had not been seen by then. */
    private static SiteFacts knownOn(SiteFacts facts, LocalDate day, List<Contract> signed) {
        List<Presence> earlier = facts.history().stream()
                .filter(row -> facts.site().dateOf(row.roundStart()).isBefore(day))
                .toList();
        Set<String> seen = earlier.stream().map(Presence::worker).collect(Collectors.toSet());
        return new SiteFacts(
                        facts.site(),
                        facts.tasks(),
                        facts.workers().stream()
                                .filter(worker -> seen.contains(worker.id()))
                                .toList(),
                        earlier,
                        signed,
                        day,
                        facts.knownSince(),
                        Map.of())
                .marked(facts.marks());
    }
}

package io.crewcast.offline.contracts;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.ContractNotice.ContractChange;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keeps contracts and promises true to who may do what. Call it inside {@link CatalogueWriter#change}, with the site or the workers claimed. */
@Singleton
public class StillEligible {

    private final Contracts contracts;
    private final Clock clock;

    StillEligible(Contracts contracts, Clock clock) {
        this.contracts = contracts;
        this.clock = clock;
    }

    /** By id, those of these workers who hold a contract or have had a single booking, as they are stored now. */
    public Map<String, Worker> bookedAmong(Tx tx, Collection<Worker> workers) {
        List<String> ids = tx.texts("""
                with given as (select json_array_elements_text(cast(?1 as json)) as worker)
                select worker from contracts where terminated_at is null and not lapsed and worker in (table given)
                union select body ->> 'worker' from catalogue where key like 'booking/%' and body ->> 'worker' in (table given)
                """, workers.stream().map(Worker::id).toList());
        return byId(Catalogue.workers(tx, ids));
    }

    /** A worker who can never come again loses its contract. One whose days only shrank keeps it, but voids the promise. */
    public void afterWorkersChanged(Tx tx, Map<String, Worker> before, List<Worker> changed) {
        for (Worker worker :
                changed.stream().filter(each -> before.containsKey(each.id())).toList()) {
            for (ContractRow row : tx.select(
                    ContractRow.class,
                    Integer.MAX_VALUE,
                    "from ContractRow where terminatedAt is null and lapsed = false and worker = ?1",
                    worker.id())) {
                Site site = CatalogueWriter.site(tx, row.site);
                LocalDate today = site.dayAt(clock.instant());
                Worker was = requireNonNull(before.get(worker.id()));
                if (!was.daysOff().equals(worker.daysOff())) {
                    WorstWeekdays.outdate(tx, row.site);
                }
                if (Eligibility.freesLessFor(row.contract(), was, worker)) {
                    Promises.withdraw(
                            tx,
                            row.site,
                            row.contract().qualityByTask().keySet(),
                            "A worker of its crew is now available for less of the week.");
                }
                if (!endIfBarred(tx, row, worker, today) && losesADay(was, worker, site, row.contract(), today)) {
                    Promises.withdraw(
                            tx,
                            row.site,
                            row.contract().qualityByTask().keySet(),
                            "A worker of its crew now leaves sooner, or joins later.");
                }
            }
        }
    }

    /** Ends the contracts of those who had left by this day, and then does the same as {@link #enforceAt}. */
    public void enforceOn(Tx tx, String site, LocalDate today) {
        List<ContractRow> rows = Contracts.inForce(tx, site);
        Map<String, Worker> workers = holders(tx, rows);
        rows.forEach(row ->
                Optional.ofNullable(workers.get(row.worker)).ifPresent(worker -> endIfBarred(tx, row, worker, today)));
        enforceAt(tx, site);
    }

    /** Takes from each contract the tasks that are gone or closed to its worker, and ends one that is left with none. */
    public void enforceAt(Tx tx, String site) {
        List<ContractRow> rows = Contracts.inForce(tx, site);
        if (rows.isEmpty()) {
            return;
        }
        List<Task> tasks = Catalogue.tasksAt(tx, site);
        Set<String> existing = tasks.stream().map(Task::id).collect(Collectors.toSet());
        Function<Worker, List<String>> closed = Eligibility.closedTasks(tasks);
        Map<String, Worker> workers = holders(tx, rows);
        for (ContractRow row : rows) {
            Contract contract = row.contract();
            List<String> barred =
                    Optional.ofNullable(workers.get(row.worker)).map(closed).orElse(List.of());
            List<String> lost = contract.qualityByTask().keySet().stream()
                    .filter(task -> barred.contains(task) || !existing.contains(task))
                    .toList();
            if (!lost.isEmpty()) {
                Promises.withdraw(tx, site, lost, "A worker of its crew may no longer do it.");
                Eligibility.without(contract, lost)
                        .ifPresentOrElse(
                                left -> contracts.amend(tx, row, left, ContractChange.NARROWED),
                                () -> contracts.terminate(
                                        tx, row, null, "The worker may no longer do any of its tasks."));
            }
        }
    }

    private boolean endIfBarred(Tx tx, ContractRow row, Worker worker, LocalDate today) {
        boolean barred = Eligibility.barredFrom(today, worker, row.site);
        if (barred) {
            contracts.terminate(
                    tx, Contracts.claimed(tx, row.id).orElseThrow(), null, "The worker no longer works at the site.");
        }
        return barred;
    }

    private static boolean losesADay(Worker was, Worker is, Site site, Contract contract, LocalDate today) {
        return today.datesUntil(today.plusDays(Term.days(site)))
                .anyMatch(day -> contract.runsBetween(day, day)
                        && Eligibility.allows(was, site, day)
                        && !Eligibility.allows(is, site, day));
    }

    private static Map<String, Worker> holders(Tx tx, List<ContractRow> rows) {
        return byId(Catalogue.workers(tx, rows.stream().map(row -> row.worker).toList()));
    }

    private static Map<String, Worker> byId(List<Worker> workers) {
        return workers.stream().collect(Collectors.toMap(Worker::id, Function.identity()));
    }
}

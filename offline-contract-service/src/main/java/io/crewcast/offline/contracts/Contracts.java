package io.crewcast.offline.contracts;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Signs and terminates contracts, and tells the online service. Change them inside {@link CatalogueWriter#change}. */
@Singleton
public class Contracts implements PersonalData {
    private static final int ALL = Integer.MAX_VALUE;

    private final Outbox outbox;
    private final Clock clock;

    Contracts(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    public static List<Contract> inForceAt(Tx tx, String site) {
        return tx
                .select(
                        ContractRow.class,
                        ALL,
                        "from ContractRow where site = ?1 and terminatedAt is null order by position",
                        site)
                .stream()
                .map(ContractRow::contract)
                .toList();
    }

    public static List<SignedContract> heldBy(Tx tx, String worker) {
        return rowsOf(tx, worker).stream().map(ContractRow::view).toList();
    }

    public void sign(Tx tx, String plan, List<Contract> contracts) {
        Instant now = clock.instant();
        tx.execute("""
                insert into contracts (id, plan, site, task, worker, terms, signed_at)
                select gen_random_uuid(), ?2, c ->> 'site', c ->> 'task', c ->> 'worker', c, ?3
                from json_array_elements(cast(?1 as json)) c
                """, contracts, plan, now);
        outbox.add(
                tx,
                contracts.stream()
                        .map(contract -> Envelope.of(
                                Events.CONTRACT, Keys.contract(contract.site(), contract.worker()), contract, now))
                        .toList());
    }

    SignedContract terminate(Tx tx, String id) {
        ContractRow row = tx.find(ContractRow.class, id).orElseThrow(() -> Refusal.notFound("contract", id));
        terminate(tx, row);
        return row.view();
    }

    /** A worker who may no longer check in at a site cannot keep a contract there, nor hold up a promise. */
    public void endWhereBarred(Tx tx, List<Worker> workers) {
        LocalDate today = LocalDate.now(clock);
        Map<String, Worker> byId = workers.stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        for (String id : tx.texts(
                "select id from contracts where terminated_at is null and worker in (select json_array_elements_text(cast(?1 as json)))",
                byId.keySet())) {
            ContractRow row = tx.find(ContractRow.class, id).orElseThrow();
            Worker worker = requireNonNull(byId.get(row.worker));
            if (Eligibility.barredFrom(today, worker, row.site)) {
                terminate(tx, row);
            }
        }
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of("contracts", heldBy(tx, worker));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.lock("catalogue");
        rowsOf(tx, erasure.worker()).forEach(row -> terminate(tx, row));
        tx.execute("update contracts set worker = ?2 where worker = ?1", erasure.worker(), erasure.alias());
        erasure.rewrite(tx, "contracts", "terms");
    }

    private void terminate(Tx tx, ContractRow row) {
        if (row.terminatedAt == null) {
            row.terminatedAt = clock.instant();
            tx.update(row);
            Promises.withdraw(tx, row.site, row.task, "A contract of its crew was terminated.");
            outbox.add(
                    tx,
                    List.of(Envelope.of(Events.CONTRACT, Keys.contract(row.site, row.worker), null, clock.instant())));
        }
    }

    private static List<ContractRow> rowsOf(Tx tx, String worker) {
        return tx.select(ContractRow.class, ALL, "from ContractRow where worker = ?1 order by position", worker);
    }
}

package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Approval;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Directions;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.engine.worktime.Stint;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sites, tasks, workers and contracts of a simulation, which an operator keeps changing. */
final class EditedCatalogue {
    static final List<String> TASKS = List.of("a", "b");
    static final List<String> WORKERS =
            IntStream.range(0, 8).mapToObj(i -> "w" + i).toList();

    /** At {@link Fixtures#NOW}, it is already the next day in the last. */
    private static final List<ZoneId> ZONES = Stream.of("Pacific/Pago_Pago", "UTC", "Pacific/Kiritimati")
            .map(ZoneId::of)
            .toList();

    final Map<String, Site> sites = new TreeMap<>();
    final Map<String, Map<String, Task>> tasks = new TreeMap<>();
    final Map<String, Worker> workers = new TreeMap<>();
    private final Map<String, Map<String, Contract>> contracts = new TreeMap<>();
    private final SplittableRandom random;

    EditedCatalogue(List<String> ids, SplittableRandom random) {
        this.random = random;
        WORKERS.forEach(worker -> workers.put(worker, Worker.named(worker)));
        for (String site : ids) {
            editSite(site);
            tasks.put(site, new TreeMap<>());
            TASKS.forEach(task -> tasks.get(site)
                    .put(task, Fixtures.inParis(site, task, random.nextInt(1, 4), new Money(random.nextInt(1500)))));
            contracts.put(site, new TreeMap<>());
            IntStream.range(0, 3).forEach(i -> editContract(site));
            if (random.nextInt(4) == 0) {
                // A large pool, which has workers to spare.
                WORKERS.stream()
                        .skip(2)
                        .forEach(worker -> contracts
                                .get(site)
                                .put(worker, Fixtures.pooled(Fixtures.contract(site, "a", worker, 200), TASKS)));
            }
        }
    }

    void edit() {
        String site = pick(List.copyOf(sites.keySet()));
        switch (random.nextInt(4)) {
            case 0 -> editSite(site);
            case 1 ->
                tasks.get(site)
                        .compute(
                                pick(TASKS),
                                (id, task) -> task.withCapabilities(WORKERS.stream()
                                        .filter(worker -> random.nextInt(3) > 0)
                                        .map(worker -> new Capability(worker, 1, 1))
                                        .toList()));
            case 2 -> editWorker(site);
            default -> editContract(site);
        }
    }

    /** One round in eight is for tomorrow. */
    RoundState open(String site, Instant now) {
        Instant start = Fixtures.NOW.plus(Duration.ofDays(random.nextInt(8) == 0 ? 1 : 0));
        return RoundState.opened(RoundTerms.of(
                site + "-1",
                sites.get(site),
                start,
                start.plusSeconds(3600),
                new RoundTerms.Timing(now, now.plusSeconds(600), 60, 300, 600, false),
                tasksAt(site),
                List.copyOf(contracts.get(site).values())));
    }

    List<Task> tasksAt(String site) {
        return List.copyOf(tasks.get(site).values());
    }

    private void editSite(String id) {
        Site site = new Site(
                id,
                pick(ZONES),
                null,
                60,
                10,
                60,
                3,
                PolicyKind.COVER,
                Method.AUTO,
                0.95,
                pick(List.of("USD", "JPY", "XYZ")),
                0.1,
                Money.ZERO,
                null,
                random.nextInt(3),
                Money.of("5"),
                1);
        Map<String, Object> mending = new HashMap<>(Map.of("callIns", random.nextInt(3) == 0));
        mending.put("standbyPay", pick(Arrays.asList(null, null, 0.0, 0.3)));
        sites.put(
                id,
                Sites.with(
                        Sites.reviewing(
                                site,
                                random.nextInt(3) == 0 ? 2.0 : null,
                                pick(List.of(Approval.values())),
                                pick(List.of(0.05, 72.0))),
                        mending));
    }

    private void editWorker(String site) {
        String id = pick(WORKERS);
        LocalDate day = LocalDate.ofInstant(Fixtures.NOW, ZoneOffset.UTC).plusDays(random.nextInt(-1, 2));
        int change = random.nextInt(4);
        workers.put(
                id,
                new Worker(
                        id,
                        1,
                        1,
                        0,
                        0,
                        0,
                        0.3,
                        null,
                        change == 0 ? List.of(site) : List.of(),
                        change == 1 ? day : null,
                        change == 2 ? day : null,
                        List.of(),
                        List.of(),
                        0,
                        change == 3 && random.nextBoolean() ? 0.5 : null));
    }

    /** Signs a contract for a worker who has none, and otherwise ends it. */
    private void editContract(String site) {
        String worker = pick(WORKERS);
        if (contracts.get(site).remove(worker) == null) {
            Contract contract = Fixtures.contract(site, pick(TASKS), worker, 100L * random.nextInt(1, 7));
            contracts
                    .get(site)
                    .put(
                            worker,
                            switch (random.nextInt(8)) {
                                case 0 -> Fixtures.pooled(contract, TASKS);
                                case 1, 2 -> rostered(Fixtures.pooled(contract, TASKS));
                                default -> contract;
                            });
        }
    }

    /** It holds one round, which may be tomorrow's, and may await consent for the other. */
    private Contract rostered(Contract pooled) {
        int agreed = random.nextInt(4) / 3;
        return pooled.holding(IntStream.range(0, 2)
                .mapToObj(day -> {
                    WeeklyShift weekly = Schedule.roundAt(
                                    sites.get(pooled.site()), Fixtures.NOW.plus(Duration.ofDays(day)))
                            .weekly();
                    return new HeldShift(weekly.shift(), weekly.day(), pooled.payment(), 1, null, day != agreed);
                })
                .toList());
    }

    /** An operator books a worker for a round that is open, takes it off, or gives a task a new address. */
    RoundInput changeToARound(String site) {
        if (random.nextInt(5) == 0) {
            return new RoundInput.Redirect(
                    pick(TASKS), new Directions(null, null, "Gate " + random.nextInt(2), Fixtures.PARIS));
        }
        String worker = pick(WORKERS);
        Contract single = Fixtures.pooled(Fixtures.contract(site, "a", worker, 100L * random.nextInt(1, 7)), TASKS);
        return new RoundInput.Rebook(worker, random.nextInt(3) == 0 ? null : single);
    }

    private <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }

    /** As the online service asks before it lets an offer be taken. */
    boolean lacksTheHours(String worker, RoundTerms round) {
        return round.contractOf(worker).isEmpty()
                && Diaries.around(round.dated(), round.site(), Commitments.NONE, List.of())
                        .breachByOffer(workers.get(worker), Stint.of(round.dated(), round.site()), List.of())
                        .isPresent();
    }
}

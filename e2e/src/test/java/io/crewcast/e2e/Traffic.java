package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Installation;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sites that play round after round while faults strike, with withdrawals, reviews and pay runs, and the audit of what their clients were told. */
final class Traffic {
    /** Of an hour each, at the site that is rostered. */
    private static final int ROUNDS_IN_A_WEEK = 3;

    private final Installation installation;
    private final List<TestSite> sites;
    private final List<CompletableFuture<List<String>>> players;
    private final CompletableFuture<Integer> mender;
    private final Office office = new Office();
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final AtomicInteger settled = new AtomicInteger();

    Traffic(Installation installation, int siteCount) {
        this.installation = installation;
        this.sites = IntStream.range(0, siteCount)
                .mapToObj(i -> new TestSite(
                                installation,
                                10,
                                Map.of("offerSeconds", 600, "approval", i % 2 == 0 ? "AUTO" : "MANUAL"))
                        .withTask("a", 1, 40)
                        .withHistory(0.7))
                .toList();
        roster(sites.get(siteCount - 1));
        sites.forEach(site -> {
            site.planAndSign();
            site.withTask("b", 2, 40);
        });
        this.players = sites.stream()
                .map(site -> CompletableFuture.supplyAsync(() -> play(site), work -> new Thread(work).start()))
                .toList();
        this.mender = CompletableFuture.supplyAsync(this::mend, work -> new Thread(work).start());
    }

    private int mend() {
        MendedDays days = new MendedDays(installation);
        int changes = 0;
        do {
            changes += days.playOne();
        } while (!stopping.get());
        return changes;
    }

    /** It is closed around today, so that no round opens by itself. */
    private static void roster(TestSite site) {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        site.patch(
                site.path(""),
                Map.of(
                        "crew",
                        "ROSTERED",
                        "maxHoursPerWeek",
                        ROUNDS_IN_A_WEEK,
                        "closedOn",
                        today.minusDays(1).datesUntil(today.plusDays(2)).toList()));
        site.operator.put(
                site.path("/shifts/evening"), Map.of("days", List.of("MON-SUN"), "start", "18:00", "end", "19:00"));
    }

    private static void auditHours(TestSite site) {
        Map<String, Long> weeks = site.operator.list(site.path("/rounds")).stream()
                .map(round ->
                        site.operator.get("/rounds/" + round.required("id").asText()))
                .flatMap(round -> texts(round.required("assignments"), "worker").stream()
                        .map(worker -> worker + " "
                                + LocalDate.parse(round.required("startsAt")
                                                .asText()
                                                .substring(0, 10))
                                        .with(DayOfWeek.MONDAY)))
                .collect(Collectors.groupingBy(week -> week, Collectors.counting()));
        assertThat(weeks)
                .as("nobody works more than its hours")
                .isNotEmpty()
                .allSatisfy((week, rounds) -> assertThat(rounds).isLessThanOrEqualTo(ROUNDS_IN_A_WEEK));
    }

    List<TestSite> sites() {
        return sites;
    }

    /** Waits until work has visibly resumed. */
    void awaitProgress() {
        int before = settled.get();
        await().until(() -> settled.get() > before + sites.size()
                || players.stream().anyMatch(CompletableFuture::isCompletedExceptionally));
        players.stream().filter(CompletableFuture::isCompletedExceptionally).forEach(CompletableFuture::join);
    }

    void stopAndAudit() throws Exception {
        stopping.set(true);
        int changes = mender.get(5, TimeUnit.MINUTES);
        assertThat(changes).isPositive();
        long payments = 0;
        for (int i = 0; i < sites.size(); i++) {
            payments += audit(sites.get(i), players.get(i).get(5, TimeUnit.MINUTES));
        }
        assertThat(sites.get(0).operator.list("/dead-letters"))
                .as("an outage is retried, not dead-lettered")
                .isEmpty();
        auditHours(sites.get(sites.size() - 1));
        auditOrderOnKafka();
        System.out.printf(
                "Audited %d rounds, %d acknowledged events and %d payments, with %d withdrawals and %s. Beside them were %d changes to bookings.%n",
                settled.get(),
                sites.stream().mapToInt(site -> site.acknowledged.size()).sum(),
                payments,
                sites.stream()
                        .mapToInt(site -> senders(List.copyOf(site.acknowledged.values()), WorkerEvent.DropOut.class)
                                .size())
                        .sum(),
                office.summary(),
                changes);
    }

    private List<String> play(TestSite site) {
        Random random = new Random(site.id.hashCode());
        List<String> rounds = new ArrayList<>();
        while (!stopping.get()) {
            String round = site.recruitAmong(site.workers.stream()
                    .filter(worker -> random.nextDouble() < 0.7)
                    .toList());
            rounds.add(round);
            site.await(round, state -> !TestSite.isIn(state, "CHECK_IN"))
                    .required("assignments")
                    .valueStream()
                    .map(work -> work.required("worker").asText())
                    .filter(worker -> random.nextDouble() < 0.15)
                    .forEach(worker -> site.fate(
                            worker, site.send(Events.WITHDRAWAL, new WorkerEvent.DropOut(site.id, round, worker))));
            office.review(site, site.playOut(round, offer -> random.nextDouble() < 0.6), random);
            if (random.nextInt(3) == 0) {
                office.closePeriod(site);
            }
            settled.incrementAndGet();
        }
        return rounds;
    }

    private int audit(TestSite site, List<String> opened) throws Exception {
        assertThat(texts(site.operator.list(site.path("/rounds")), "id"))
                .as("each round opened once")
                .containsExactlyInAnyOrderElementsOf(opened);
        Map<String, List<WorkerEvent>> sent =
                site.acknowledged.values().stream().collect(Collectors.groupingBy(WorkerEvent::round));
        List<String> owed = new ArrayList<>();
        for (String id : opened) {
            JsonNode round = site.operator.get("/rounds/" + id);
            List<WorkerEvent> events = sent.getOrDefault(id, List.of());
            assertThat(round.get("phase").asText()).isEqualTo("SETTLED");
            assertThat(round.requiredAt("/events/applied").asInt()
                            + round.requiredAt("/events/late").asInt())
                    .as("each acknowledged event counted once")
                    .isEqualTo(events.size());
            assertThat(texts(round.get("attendees"), "worker"))
                    .as("no check-in lost")
                    .containsExactlyInAnyOrderElementsOf(senders(events, WorkerEvent.CheckIn.class));
            assertThat(texts(round.get("assignments"), "worker"))
                    .containsExactlyInAnyOrderElementsOf(senders(events, WorkerEvent.Completion.class));
            assertThat(texts(round.get("waves"), "decision/wave"))
                    .as("one decision for each wave")
                    .doesNotHaveDuplicates();
            assertThat(texts(round.get("withdrawn"), "worker"))
                    .containsExactlyInAnyOrderElementsOf(senders(events, WorkerEvent.DropOut.class));
            round.get("assignments")
                    .valueStream()
                    .filter(work -> !office.hasRejected(id, work.get("worker").asText()))
                    .forEach(work -> owed.add(id + " " + work.get("worker") + " " + work.requiredAt("/jobs/0/reward")));
        }
        List<String> paid = site.operator.list("/payments?site=" + site.id).stream()
                .map(line -> line.get("round").asText() + " " + line.get("worker") + " " + line.get("amount"))
                .toList();
        assertThat(paid).as("paid once, at the agreed price").containsExactlyInAnyOrderElementsOf(owed);

        office.auditPayRuns(site);
        site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                risk -> risk.requiredAt("/tasks/0/rounds").asInt() == opened.size());
        try (var gateway = installation.connect("gateway");
                var statement = gateway.createStatement()) {
            String told = "select count(*) from stream_events where data::json ->> 'site' = '" + site.id
                    + "' and data::json ->> 'state' = 'PAID'";
            await().untilAsserted(() -> {
                var count = statement.executeQuery(told);
                assertThat(count.next() ? count.getInt(1) : 0)
                        .as("told of each payment once")
                        .isEqualTo(paid.size());
            });
        }
        return paid.size();
    }

    /** A relay may repeat a record, but the first copies of one key come in the order of commit. */
    private void auditOrderOnKafka() {
        List<String> order = List.of("STANDBY", "ASSIGNED", "WITHDRAWN", "COMPLETED", "REJECTED", "PAID");
        Set<String> seen = new HashSet<>();
        Map<String, Integer> reached = new HashMap<>();
        try (RawKafka kafka = new RawKafka(installation)) {
            for (var record : kafka.readAll(Topic.WORKER_NOTICES)) {
                if (RawKafka.header(record, "ce_type").equals(Events.ASSIGNMENT.name())
                        && seen.add(RawKafka.header(record, "ce_id"))) {
                    JsonNode notice = Json.read(record.value(), JsonNode.class);
                    int step = order.indexOf(notice.get("state").asText());
                    assertThat(requireNonNullElse(
                                    reached.put(notice.get("round") + " " + notice.get("worker"), step), -1))
                            .as("held work is told again as its round settles")
                            .isLessThan(step == order.indexOf("COMPLETED") ? step + 1 : step);
                }
            }
        }
        assertThat(reached).isNotEmpty();
    }

    private static List<String> senders(List<WorkerEvent> events, Class<?> type) {
        return events.stream().filter(type::isInstance).map(WorkerEvent::worker).toList();
    }
}

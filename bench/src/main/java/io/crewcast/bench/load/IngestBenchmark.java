package io.crewcast.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.bench.Results;
import io.crewcast.bench.load.Figures.Target;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Check-ins from Kafka to committed state, beside a consumer that only stores them; and the same through the gateway. */
public final class IngestBenchmark extends OnRig {
    private static final int SITES = 100;
    private static final int WORKERS = 500;
    private static final int EVENTS = SITES * WORKERS;
    private static final int WARM_UPS = 10;
    private static final int RUNS = 5;
    private static final int CLIENTS = 32;

    /** An operator's event makes an audit entry, and a worker's token has its signature checked. */
    private enum Sender {
        OPERATOR,
        WORKER
    }

    @Override
    public String name() {
        return "load-ingest";
    }

    @Override
    void measure(Rig rig, Results results) throws IOException, SQLException {
        List<String> sites = rig.addSites("s", SITES, 5, WORKERS, PolicyKind.COVER);
        List<Duration> ours = new ArrayList<>();
        List<Duration> bare = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> peer = rig.tail(Topic.WORKER_EVENTS);
                Connection table = rig.installation.connect("postgres?reWriteBatchedInserts=true");
                Statement statement = table.createStatement()) {
            statement.execute("create table received (id text primary key, site text not null, data text not null)");
            table.setAutoCommit(false);
            for (int run = 0; run < WARM_UPS + RUNS; run++) {
                ours.add(drainBacklog(rig, rig.open(sites, WORKERS)));
                bare.add(store(peer, table));
            }
        }
        long rate = perSecond(EVENTS, median(ours));
        long peerRate = perSecond(EVENTS, median(bare));
        results.table("Ingest of check-ins at 100 sites", "Path", "Events a second", "Target");
        results.row("Kafka to a table, by a bare consumer", peerRate, "");
        results.row(
                "Kafka to committed rounds",
                rate,
                results.target("half of that", 2 * rate >= peerRate) + "; " + results.target("10,000", rate >= 10_000));
        results.row(
                "Gateway to committed rounds, batches of 500", throughGateway(rig, sites, 500, Sender.OPERATOR), "");
        long singles = throughGateway(rig, sites.subList(0, 30), 1, Sender.OPERATOR);
        long phones = throughGateway(rig, sites.subList(0, 30), 1, Sender.WORKER);
        results.row(
                "Gateway to committed rounds, one event a request", singles, results.target("2,000", singles >= 2000));
        results.row("The same, each with a new token of its worker's own", phones, "");
        Target twice = Target.shareOfPeer("twice the peer's", 2);
        rig.figures.add("Single events through the gateway, a second", (double) singles, "%,.0f", twice);
        rig.figures.add("The same with workers' own tokens", (double) phones, "%,.0f", twice);
    }

    /** The service is held at its inbox until all the events are on Kafka, so that producing them is not timed. */
    private static Duration drainBacklog(Rig rig, List<Rig.Round> rounds) throws IOException, SQLException {
        long goal = rig.applied() + EVENTS;
        try (Connection holder = rig.installation.connect(Part.ONLINE.database());
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute("lock table inbox");
            rig.checkIn(rounds);
            holder.commit();
        }
        long began = System.nanoTime();
        Rig.await(() -> rig.applied() == goal);
        return Duration.ofNanos(System.nanoTime() - began);
    }

    private static Duration store(KafkaConsumer<byte[], byte[]> peer, Connection table) throws SQLException {
        long began = System.nanoTime();
        try (PreparedStatement insert = table.prepareStatement("insert into received values (?, ?, ?)")) {
            for (int stored = 0; stored < EVENTS; ) {
                for (ConsumerRecord<byte[], byte[]> record : peer.poll(Duration.ofSeconds(1))) {
                    insert.setString(
                            1, new String(record.headers().lastHeader("ce_id").value(), UTF_8));
                    insert.setString(2, new String(record.key(), UTF_8));
                    insert.setString(3, new String(record.value(), UTF_8));
                    insert.addBatch();
                    stored++;
                }
                insert.executeBatch();
                table.commit();
            }
        }
        return Duration.ofNanos(System.nanoTime() - began);
    }

    private static long throughGateway(Rig rig, List<String> sites, int batch, Sender sender) {
        List<Api> clients = IntStream.range(0, CLIENTS)
                .mapToObj(i -> rig.installation.client("operator", "client-" + i))
                .toList();
        Duration time = Duration.ZERO;
        for (int run = 0; run < 3; run++) {
            List<WorkerEvent.CheckIn> events = rig.open(sites, WORKERS).stream()
                    .flatMap(Rig.Round::checkIns)
                    .toList();
            List<Api> phones = sender == Sender.OPERATOR
                    ? List.of()
                    : events.parallelStream()
                            .map(event -> rig.installation.client("worker", event.worker()))
                            .toList();
            long goal = rig.applied() + events.size();
            AtomicInteger next = new AtomicInteger();
            long began = System.nanoTime();
            clients.forEach(client -> new Thread(() -> {
                        for (int from = next.getAndAdd(batch); from < events.size(); from = next.getAndAdd(batch)) {
                            Api api = sender == Sender.WORKER ? phones.get(from) : client;
                            api.send(events.subList(from, from + batch).stream()
                                    .map(event -> Api.event(Events.CHECK_IN, event))
                                    .toList());
                        }
                    })
                    .start());
            Rig.await(() -> rig.applied() == goal);
            time = Duration.ofNanos(System.nanoTime() - began);
        }
        return perSecond((long) sites.size() * WORKERS, time);
    }

    private static Duration median(List<Duration> times) {
        return times.stream().skip(WARM_UPS).sorted().toList().get(RUNS / 2);
    }
}

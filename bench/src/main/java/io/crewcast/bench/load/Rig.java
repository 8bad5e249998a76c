package io.crewcast.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundCommand;
import io.crewcast.platform.events.RoundMessage;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** An installation in a temporary folder, with what the load benchmarks do to it. */
final class Rig implements AutoCloseable {
    private static final Instant FIRST_START = Instant.parse("2026-01-01T12:00:00Z");
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** An open round of a site whose workers are numbered from 0. */
    record Round(String site, String id, int workers) {
        Stream<WorkerEvent.CheckIn> checkIns() {
            return IntStream.range(0, workers)
                    .mapToObj(i -> new WorkerEvent.CheckIn(
                            site,
                            id,
                            worker(site, i),
                            new Position(48.85 + i % 23 / 1000.0, 2.35 + i % 19 / 1000.0),
                            i % 10 / 10.0));
        }
    }

    final Installation installation;
    final Api operator;
    final Figures figures;

    private final Path folder;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Connection online;
    private final AtomicInteger days = new AtomicInteger();

    Rig(Figures figures) throws IOException, InterruptedException, SQLException {
        this.figures = figures;
        folder = Files.createTempDirectory("crewcast-bench");
        installation = Installation.start(new DataFolder(folder), Ports.free(), Map.of(), step -> {});
        if (figures.areOfPeer()) {
            // It runs as it was released, and its folder is not ours to fill.
            installation.makeNoArchives();
        } else {
            installation.awaitQuiet();
        }
        operator = installation.client("operator", "bench");
        online = installation.connect(Part.ONLINE.database());
        producer = new KafkaProducer<>(
                kafka(Map.of("linger.ms", 20, "batch.size", 1 << 18)),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    static String worker(String site, int number) {
        return site + "-" + number;
    }

    /** Each task needs three workers, and no offer expires during a benchmark. */
    List<String> addSites(String prefix, int count, int tasks, int workers, PolicyKind policy) {
        List<String> sites = IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
        load(
                "sites",
                "site,policy,offer_seconds,check_in_minutes",
                sites.stream().map(site -> site + "," + policy + ",7200,120"));
        load(
                "workers",
                "worker,cost,min_profit,sites",
                sites.stream()
                        .flatMap(
                                site -> IntStream.range(0, workers).mapToObj(i -> worker(site, i) + ",3,0.5," + site)));
        load(
                "tasks",
                "task,site,quality_target,budget,latitude,longitude",
                sites.stream()
                        .flatMap(site -> IntStream.range(0, tasks)
                                .mapToObj(i -> String.format(
                                        Locale.ROOT,
                                        "t%d,%s,3,40,%.4f,%.4f",
                                        i,
                                        site,
                                        48.85 + i % 7 / 300.0,
                                        2.35 + i % 11 / 500.0))));
        return sites;
    }

    void load(String table, String header, Stream<String> rows) {
        operator.post(
                "/imports/" + table,
                "text/csv",
                HttpRequest.BodyPublishers.ofString(rows.collect(Collectors.joining("\n", header + "\n", "\n"))));
    }

    /** One round at each, all on a day of their own. */
    List<Round> open(List<String> sites, int workers) {
        Instant start = FIRST_START.plus(Duration.ofDays(days.getAndIncrement()));
        return sites.parallelStream()
                .map(site -> new Round(
                        site,
                        operator.post(Api.path("/sites/%s/rounds", site), Map.of("startsAt", start))
                                .get("id")
                                .asText(),
                        workers))
                .toList();
    }

    /** Straight to Kafka, as a trusted back end would. */
    <T extends RoundMessage> void produce(EventType<T> type, T data) {
        var record = new ProducerRecord<>(
                type.topic().kafkaName(),
                data.site().getBytes(UTF_8),
                Json.write(data).getBytes(UTF_8));
        Map.of(
                        "ce_specversion",
                        "1.0",
                        "ce_id",
                        UUID.randomUUID().toString(),
                        "ce_source",
                        "/bench",
                        "ce_type",
                        type.name())
                .forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
        var unused = producer.send(record);
    }

    /** The sites take turns, as they would in life. */
    void checkIn(List<Round> rounds) {
        List<Iterator<WorkerEvent.CheckIn>> queues =
                rounds.stream().map(round -> round.checkIns().iterator()).toList();
        while (queues.get(0).hasNext()) {
            queues.forEach(queue -> produce(Events.CHECK_IN, queue.next()));
        }
        flush();
    }

    /** A cut-off is a record in the site's partition, whether a deadline or an operator brings it about. */
    void cutOff(Round round) {
        produce(Events.ROUND_COMMAND, new RoundCommand(round.site(), round.id(), new RoundInput.CloseCheckIn()));
    }

    void flush() {
        producer.flush();
    }

    /** A reader that starts at the topic's present end. */
    KafkaConsumer<byte[], byte[]> tail(Topic topic) {
        var consumer = new KafkaConsumer<>(
                kafka(Map.of("max.poll.records", 2000)), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        List<TopicPartition> partitions = consumer.partitionsFor(topic.kafkaName()).stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
        return consumer;
    }

    /** Returns as soon as they report ready. */
    void restart(Set<Part> parts) throws IOException, InterruptedException {
        List<Child> services = installation.children().stream()
                .filter(child ->
                        Part.inModule(child.name()).filter(parts::contains).isPresent())
                .toList();
        services.forEach(Child::close);
        for (Child service : services) {
            service.start();
        }
        for (Child service : services) {
            service.awaitReady();
        }
    }

    Duration cpuOf(Part part) {
        return installation.children().stream()
                .filter(child -> child.name().equals(part.module()))
                .flatMap(child -> ProcessHandle.of(child.pid()).stream())
                .map(Rig::cpuOf)
                .findFirst()
                .orElseThrow();
    }

    static Duration cpuOf(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    long applied() {
        return number("select coalesce(sum(events_applied), 0) from rounds");
    }

    long number(String sql) {
        return number(online, sql);
    }

    long number(Part part, String sql) {
        try (Connection database = installation.connect(part.database())) {
            return number(database, sql);
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static long number(Connection database, String sql) {
        try (Statement statement = database.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            return result.next() ? result.getLong(1) : 0;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    static void await(BooleanSupplier done) {
        long giveUpAt = System.nanoTime() + PATIENCE.toNanos();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() > giveUpAt) {
                throw new IllegalStateException("The system did not get there in " + PATIENCE.toMinutes() + " minutes");
            }
            Api.pause(Duration.ofMillis(25));
        }
    }

    /** What survived each pool's last collection, and what the old generation has gained since. */
    long heapMegabytes(Part part) {
        return Math.round(metric(part, "jvm_memory_used_bytes", "area=\"heap\"")
                        - metric(part, "jvm_memory_used_bytes", "Eden"))
                >> 20;
    }

    double metric(Part part, String name, String label) {
        return Api.exchange(HttpRequest.newBuilder(installation.url(part).resolve("/q/metrics")))
                .body()
                .lines()
                .filter(line -> line.startsWith(name) && line.contains(label))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    @Override
    public void close() throws IOException, SQLException {
        producer.close(Duration.ZERO);
        online.close();
        installation.close();
        DataFolder.deleteTree(folder);
    }

    private Map<String, Object> kafka(Map<String, Object> own) {
        Map<String, Object> settings = new HashMap<>(own);
        settings.put("bootstrap.servers", installation.backbone().bootstrapServers());
        return settings;
    }
}

package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Backbone;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Secrets;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** An installation's rows and Kafka records as text, one to a line: a file for each database, and one for the topics. */
record Snapshot(Path folder) {
    private static final String MIGRATIONS = "flyway_schema_history";

    private record Row(String table, String json) {}

    private record KafkaRecord(String topic, String key, Map<String, String> headers, String value) {}

    /** The services must be stopped. */
    void take(Installation installation) throws Exception {
        for (Part part : Part.values()) {
            try (Connection database = installation.connect(part.database())) {
                List<String> lines = new ArrayList<>();
                for (String table : column(
                        database,
                        "select relname from pg_class where relkind = 'r' and relnamespace = 'public'::regnamespace order by oid")) {
                    lines.addAll(column(database, "select '%1$s ' || row_to_json(t) from %1$s t".formatted(table)));
                }
                Files.write(rowsOf(part), lines);
            }
        }
        try (RawKafka kafka = new RawKafka(installation)) {
            Files.write(
                    folder.resolve("records.jsonl"),
                    Stream.of(Topic.values())
                            .flatMap(topic -> kafka.readAll(topic).stream())
                            .map(Snapshot::line)
                            .toList());
        }
    }

    /** Kafka and PostgreSQL that hold the snapshot by the time that the services start. */
    Backbone restoredIn(DataFolder data, Secrets secrets) throws IOException {
        return new EmbeddedBackbone(data, secrets, 1) {
            @Override
            public void start() throws IOException, InterruptedException {
                super.start();
                try {
                    for (Part part : Part.values()) {
                        restoreRows(part, "jdbc:" + databaseServer(), secrets.databasePassword());
                    }
                    restoreRecords(bootstrapServers());
                } catch (SQLException | ExecutionException e) {
                    throw new IOException("The snapshot cannot be restored", e);
                }
            }
        };
    }

    private void restoreRows(Part part, String server, String password) throws IOException, SQLException {
        try (Connection postgres = DriverManager.getConnection(server + "postgres", Backbone.DATABASE_USER, password)) {
            execute(postgres, "create database " + part.database());
        }
        List<Row> rows = Files.readAllLines(rowsOf(part)).stream()
                .map(line -> line.split(" ", 2))
                .map(line -> new Row(line[0], line[1]))
                .toList();
        try (Connection database =
                DriverManager.getConnection(server + part.database(), Backbone.DATABASE_USER, password)) {
            createSchema(database, part, rows);
            // A table may refer to one that a later migration made, so foreign keys and triggers rest meanwhile.
            execute(database, "set session_replication_role = replica");
            for (Row row : rows) {
                try (var insert = database.prepareStatement(
                        "insert into %1$s overriding system value select * from json_populate_record(null::%1$s, ?::json)"
                                .formatted(row.table))) {
                    insert.setString(1, row.json);
                    insert.execute();
                }
            }
            for (String advance : column(database, """
                    select format('select setval(pg_get_serial_sequence(%L, %L), max(%2$I)) from %1$I', table_name, column_name)
                    from information_schema.columns where is_identity = 'YES'
                    """)) {
                execute(database, advance);
            }
        }
    }

    /** Runs the migrations that the release had run. Flyway will refuse to start if one has been edited since. */
    private static void createSchema(Connection database, Part part, List<Row> rows) throws IOException, SQLException {
        for (Row row : rows) {
            if (row.table.equals(MIGRATIONS)) {
                String script =
                        Json.read(row.json, JsonNode.class).required("script").asText();
                String module = script.startsWith("db/kit/") ? "service-kit" : part.module();
                execute(
                        database,
                        Files.readString(Running.HOME
                                .resolve(module)
                                .resolve("src/main/resources")
                                .resolve(script)));
            }
        }
        // A migration may put in a row, of which the snapshot has a later state.
        for (String table : column(database, "select tablename from pg_tables where schemaname = 'public'")) {
            if (!column(database, "select 'a row' from " + table).isEmpty()) {
                execute(database, "delete from " + table);
            }
        }
        execute(database, """
                create table %s (
                    installed_rank integer primary key, version text, description text, type text, script text,
                    checksum integer, installed_by text, installed_on timestamp default now(), execution_time integer,
                    success boolean)
                """.formatted(MIGRATIONS));
    }

    /** With no offsets, the services read every record again, and their inboxes tell which are new. */
    private void restoreRecords(String servers) throws IOException, InterruptedException, ExecutionException {
        Map<String, Object> broker = Map.of("bootstrap.servers", servers);
        try (Admin admin = Admin.create(broker);
                var producer = new KafkaProducer<>(broker, new StringSerializer(), new StringSerializer())) {
            admin.createTopics(Stream.of(Topic.values())
                            .map(topic -> new NewTopic(topic.kafkaName(), 1, (short) 1))
                            .toList())
                    .all()
                    .get();
            for (String line : Files.readAllLines(folder.resolve("records.jsonl"))) {
                KafkaRecord kept = Json.read(line, KafkaRecord.class);
                var record = new ProducerRecord<>(kept.topic, kept.key, kept.value);
                kept.headers.forEach((name, text) -> record.headers().add(name, text.getBytes(UTF_8)));
                producer.send(record).get();
            }
        }
    }

    private Path rowsOf(Part part) {
        return folder.resolve(part.database() + ".rows");
    }

    private static String line(ConsumerRecord<byte[], byte[]> record) {
        Map<String, String> headers = new TreeMap<>();
        record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
        return Json.write(new KafkaRecord(
                record.topic(),
                new String(record.key(), UTF_8),
                headers,
                record.value() == null ? null : new String(record.value(), UTF_8)));
    }

    private static void execute(Connection database, String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }

    static List<String> column(Connection database, String sql) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}

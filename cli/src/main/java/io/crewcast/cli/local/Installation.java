package io.crewcast.cli.local;

import static java.util.Objects.requireNonNull;

import io.crewcast.cli.client.Api;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.FileChannel;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The four services on a backbone, or for a test of one service, that one alone. */
public final class Installation implements AutoCloseable {

    private final DataFolder data;
    private final Secrets secrets;
    private final Backbone backbone;
    private final FileChannel lock;
    private final Set<Part> parts;
    private final Part front;
    private final Map<Part, Integer> ports = new EnumMap<>(Part.class);
    private final List<Child> services = new CopyOnWriteArrayList<>();
    private final Set<Child> handedOver = new HashSet<>();
    private final Thread hook = new Thread(this::close);
    private final Thread archiver = new Thread(this::prepareNextStart, "class archives");
    private volatile boolean closed;

    /** Makes a backbone once the folder is ours. */
    public interface BackboneChoice {
        Backbone make(DataFolder data, Secrets secrets) throws IOException;
    }

    private Installation(DataFolder data, int port, Set<Part> parts, BackboneChoice choice) throws IOException {
        this.parts = EnumSet.copyOf(parts);
        this.front =
                parts.contains(Part.GATEWAY) ? Part.GATEWAY : parts.iterator().next();
        this.data = data;
        this.lock = data.lock();
        this.secrets = Secrets.ensure(data);
        this.backbone = choice.make(data, secrets);
        for (Part part : Part.values()) {
            ports.put(part, part == front ? port : Ports.free());
        }
    }

    /** The defaults are variables for every service, unless our own environment sets them. */
    public static Installation start(DataFolder data, int port, Map<String, String> defaults, Consumer<String> progress)
            throws IOException, InterruptedException {
        Map<String, String> settings = new HashMap<>(defaults);
        // A lone broker syncs each partition to disk for every write, and one instance of a service needs only a few.
        settings.put("CREWCAST_PARTITIONS", "4");
        settings.keySet().removeAll(System.getenv().keySet());
        return start(
                data,
                port,
                EnumSet.allOf(Part.class),
                (folder, secrets) -> new EmbeddedBackbone(folder, secrets, 1),
                settings,
                progress);
    }

    /** Returns once the services are ready. The port is the gateway's, or the lone service's. The settings are environment variables for every service. */
    public static Installation start(
            DataFolder data,
            int port,
            Set<Part> parts,
            BackboneChoice choice,
            Map<String, String> settings,
            Consumer<String> progress)
            throws IOException, InterruptedException {
        Ports.requireFree(port);
        Installation installation = new Installation(data, port, parts, choice);
        Runtime.getRuntime().addShutdownHook(installation.hook);
        try {
            installation.startAll(settings, progress);
        } catch (IOException | InterruptedException | RuntimeException failure) {
            installation.close();
            throw failure;
        }
        return installation;
    }

    public URI url(Part part) {
        return address(requireNonNull(ports.get(part)));
    }

    public boolean runs(Part part) {
        return parts.contains(part);
    }

    /** A client of the gateway, or of the lone service, with a fresh token. */
    public Api client(String role, String subject) {
        return client(role, subject, Duration.ofDays(1));
    }

    public Api client(String role, String subject, Duration validity) {
        return new Api(url(front), secrets.token(role, subject, validity), true);
    }

    /** A code that the gateway exchanges, once, for an operator's token. Empty if it is set not to trust ours. */
    public Optional<String> signInCode() {
        HttpResponse<String> reply =
                Api.exchange(HttpRequest.newBuilder(url(Part.GATEWAY).resolve("/internal/sign-in-codes"))
                        .header("Authorization", "Bearer " + secrets.token("operator", "operator", Duration.ofDays(7)))
                        .POST(HttpRequest.BodyPublishers.noBody()));
        return Optional.of(reply.body()).filter(code -> reply.statusCode() == 200);
    }

    public Secrets secrets() {
        return secrets;
    }

    public Backbone backbone() {
        return backbone;
    }

    public List<Child> children() {
        return Stream.concat(backbone.children().stream(), services.stream()).toList();
    }

    public Connection connect(String database) throws IOException, SQLException {
        return DriverManager.getConnection(
                "jdbc:" + backbone.databaseServer() + database, Backbone.DATABASE_USER, secrets.databasePassword());
    }

    /** Waits for the work that follows the first start after a build. */
    public void awaitQuiet() throws InterruptedException {
        archiver.join();
    }

    /** Gives that work up. */
    public void makeNoArchives() throws InterruptedException {
        archiver.interrupt();
        archiver.join();
    }

    /** Starts one more instance of a service, and does not wait for it. */
    public synchronized Child launch(Part part, String name, int port, Map<String, String> settings)
            throws IOException {
        if (closed) {
            throw new IOException("Crewcast was stopped.");
        }
        Map<String, String> environment = new HashMap<>();
        Stream.of(Part.values())
                .forEach(
                        other -> environment.put(other.urlVariable(), url(other).toString()));

        environment.put("CREWCAST_DB_URL", backbone.databaseServer() + part.database());
        environment.put("CREWCAST_DB_USER", Backbone.DATABASE_USER);
        environment.put("CREWCAST_DB_PASSWORD", secrets.databasePassword());
        environment.put("CREWCAST_JWT_KEYS", "file:" + secrets.publicKeys());
        environment.put("CREWCAST_SERVICE_TOKEN_FILE", secrets.serviceToken().toString());
        environment.put("KAFKA_BOOTSTRAP_SERVERS", backbone.bootstrapServers());
        if (part == Part.GATEWAY) {
            environment.put("CREWCAST_ENCRYPTION_KEY", secrets.encryptionKey());
        }
        environment.putAll(settings);
        Child child = part.process(name, port, environment, data);
        services.add(child);
        return child.start();
    }

    /** Runs until stopped. It starts again any process that dies, and makes way for a service in dev mode. */
    public void supervise(Consumer<String> report) throws IOException, InterruptedException {
        while (!closed) {
            Thread.sleep(2000);
            tend(report);
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        archiver.interrupt();
        services.forEach(Child::askToStop);
        services.forEach(Child::close);
        backbone.close();
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static URI address(int port) {
        return URI.create("http://" + Ports.HOST + ":" + port);
    }

    private synchronized void tend(Consumer<String> report) throws IOException {
        if (closed) {
            return;
        }
        for (Child child : children()) {
            Optional<Handover> handover = Part.inModule(child.name()).map(part -> new Handover(data, part));
            if (handover.isPresent() && handover.get().isClaimed()) {
                if (handedOver.add(child)) {
                    report.accept(child.name() + " makes way for dev mode");
                }
                handover.get().grant(child);
            } else if (!child.isAlive()) {
                report.accept(child.name()
                        + (handedOver.remove(child)
                                ? " is back from dev mode, and is being started again"
                                : " has stopped, and is being started again. See " + child.log()));
                child.start();
            }
        }
    }

    private void startAll(Map<String, String> settings, Consumer<String> progress)
            throws IOException, InterruptedException {
        progress.accept("Starting Kafka and PostgreSQL in " + data.root());
        backbone.start();
        createDatabases();
        progress.accept("Starting the services");
        for (Part part : parts) {
            launch(part, part.module(), requireNonNull(ports.get(part)), settings);
        }
        for (Child service : services) {
            progress.accept(service.awaitReady().name() + " is ready");
        }
        archiver.setDaemon(true);
        archiver.start();
    }

    /** The online service comes last, so that what it loads as it rehearses is in its archive. */
    private void prepareNextStart() {
        try {
            for (Child child : children().stream()
                    .sorted(Comparator.comparing(each -> each.name().equals(Part.ONLINE.module())))
                    .toList()) {
                child.prepareNextStart();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private void createDatabases() throws IOException {
        try (Connection connection = connect("postgres");
                Statement statement = connection.createStatement()) {
            for (Part part : parts) {
                if (!statement
                        .executeQuery("select from pg_database where datname = '" + part.database() + "'")
                        .next()) {
                    statement.execute("create database " + part.database());
                }
            }
        } catch (SQLException e) {
            throw new IOException("The databases could not be created: " + e.getMessage(), e);
        }
    }
}

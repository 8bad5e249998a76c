package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Backbone;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.testkit.OwnCertificate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One service on a real PostgreSQL that is reached as a managed one is. All four connect in the same way. */
@InALane
class DatabaseTest {
    private static OwnBackbone backbone;
    private int port;

    @BeforeAll
    static void start() throws Exception {
        backbone = OwnBackbone.start(OwnBackbone.emptyFolder("database"), broker -> {});
    }

    @AfterAll
    static void stop() {
        backbone.close();
    }

    @BeforeEach
    void choosePort() throws IOException {
        port = Ports.free();
    }

    @AfterEach
    void acceptPlainConnectionsAgain() throws Exception {
        backbone.accept("host");
    }

    @Test
    void aServerThatAcceptsOnlyTlsIsUsedWhileItShowsTheRightCertificate() throws Exception {
        OwnCertificate right = OwnCertificate.forLoopback();
        OwnCertificate misnamed = OwnCertificate.forAnotherHost();
        Path trusted = Files.writeString(
                backbone.data().root().resolve("trusted.pem"),
                Files.readString(right.certificateFile()) + Files.readString(misnamed.certificateFile()));
        backbone.offerTls(right);
        backbone.accept("hostssl");
        try (Child service = backbone.service("tls", port, Map.of("CREWCAST_DB_CA_FILE", trusted.toString()))
                .awaitReady()) {
            assertThePoolAndTheListenerWork();
            for (OwnCertificate wrong : List.of(misnamed, OwnCertificate.forLoopback())) {
                reconnectWith(wrong);
                await().during(Duration.ofSeconds(2))
                        .until(() -> OwnBackbone.readiness(port).contains("DOWN"));
                reconnectWith(right);
                service.awaitReady();
            }
        }
    }

    @Test
    void theMigrationsRefuseAStrangersCertificateToo() throws Exception {
        backbone.offerTls(OwnCertificate.forLoopback());
        Map<String, String> settings = Map.of(
                "CREWCAST_DB_CA_FILE",
                OwnCertificate.forLoopback().certificateFile().toString(),
                "QUARKUS_FLYWAY_CONNECT_RETRIES",
                "0");
        try (Child service = backbone.service("stranger", port, settings)) {
            assertThatThrownBy(service::awaitReady).hasMessageContainingAll("stopped as it started", "SSL");
        }
    }

    @Test
    void connectionsToAServerThatFallsSilentAreDroppedWithinHalfAMinute() throws Exception {
        try (SilentProxy proxy = new SilentProxy(backbone.databasePort());
                Child service =
                        backbone.service("silence", port, at(proxy.port())).awaitReady()) {
            // By then, the migrations' own connection is closed.
            await().until(() -> count(
                            "select count(*) from pg_stat_activity where datname = 'behaviour' and application_name like '%JDBC%'")
                    == 1);
            proxy.silence();
            assertThat(proxy.dead()).isGreaterThan(1);
            await().atMost(Duration.ofSeconds(30)).until(() -> proxy.dead() == 0);
            service.awaitReady();
            assertThePoolAndTheListenerWork();
        }
    }

    @Test
    void pgBouncerNeedsNothingButItsUsualSessionPooling() throws Exception {
        Program.assumeOnPath("pgbouncer");
        Path folder = backbone.data().folder("pgbouncer");
        int door = Ports.free();
        Path users = Files.writeString(
                folder.resolve("users"),
                "\"%s\" \"%s\"\n"
                        .formatted(Backbone.DATABASE_USER, backbone.secrets().databasePassword()));
        Path settings =
                Files.writeString(folder.resolve("settings.ini"), """
   [databases]
   * = host=127.0.0.1 port=%d
   [pgbouncer]
   listen_addr = 127.0.0.1
   listen_port = %d
   unix_socket_dir =
   auth_type = scram-sha-256
   auth_file = %s
   """.formatted(backbone.databasePort(), door, users));
        // Like PostgreSQL, it refuses to run as root.
        String launcher = System.getProperty("user.name").equals("root") ? "exec unshare -U" : "exec";
        try (Program bouncer = Program.start(
                        folder.resolve("log"), "sh", "-c", launcher + " pgbouncer \"$0\"", settings.toString());
                Child service = backbone.service("pgbouncer", port, at(door)).awaitReady()) {
            assertThePoolAndTheListenerWork();
            assertThat(bouncer.process().isAlive() && service.isAlive()).isTrue();
        }
    }

    /** The listener's check is the only statement that ends so. */
    private void assertThePoolAndTheListenerWork() throws Exception {
        Api operator = new Api(
                Installation.address(port), backbone.secrets().token("operator", "tests", Duration.ofHours(1)), true);
        assertThat(operator.list("/models")).isEmpty();
        String now;
        try (Connection database = backbone.connect("postgres")) {
            now = Snapshot.column(database, "select now()").get(0);
        }
        await().until(() -> count(
                        "select count(*) from pg_stat_activity where datname = 'behaviour' and query like '%select 1' and query_start > '"
                                + now + "'")
                > 0);
    }

    private static void reconnectWith(OwnCertificate certificate) throws Exception {
        backbone.offerTls(certificate);
        backbone.execute("select pg_sleep(0.5)");
        backbone.execute("select pg_terminate_backend(pid) from pg_stat_activity where datname = 'behaviour'");
    }

    private static Map<String, String> at(int databasePort) {
        return Map.of(
                "CREWCAST_DB_URL", "postgresql://" + Ports.HOST + ":" + databasePort + "/" + Part.BEHAVIOUR.database());
    }

    private static int count(String sql) throws Exception {
        try (Connection database = backbone.connect(Part.BEHAVIOUR.database())) {
            return Integer.parseInt(Snapshot.column(database, sql).get(0));
        }
    }
}

package io.crewcast.e2e;

import io.crewcast.cli.local.Backbone;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Secrets;
import io.crewcast.testkit.OwnCertificate;
import io.crewcast.testkit.Running;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;

/** A Kafka and a PostgreSQL that a test may set up as it likes, with the services' databases and no service. */
record OwnBackbone(DataFolder data, Secrets secrets, Backbone servers) implements AutoCloseable {
    static OwnBackbone start(DataFolder data, Consumer<Properties> adjustBroker) throws Exception {
        Secrets secrets = Secrets.ensure(data);
        OwnBackbone own = new OwnBackbone(data, secrets, new EmbeddedBackbone(data, secrets, 1, adjustBroker));
        own.servers.start();
        for (String line : Files.readAllLines(Running.HOME.resolve("k8s/overlays/small/databases.sql"))) {
            own.execute(line);
        }
        return own;
    }

    static DataFolder emptyFolder(String name) throws IOException {
        DataFolder data = Running.folder(name);
        DataFolder.deleteTree(data.root());
        return data;
    }

    Connection connect(String database) throws IOException, SQLException {
        return DriverManager.getConnection(
                "jdbc:" + servers.databaseServer() + database, Backbone.DATABASE_USER, secrets.databasePassword());
    }

    void execute(String sql) throws IOException, SQLException {
        try (Connection postgres = connect("postgres");
                var statement = postgres.createStatement()) {
            statement.execute(sql);
        }
    }

    int databasePort() {
        return URI.create(servers.databaseServer()).getPort();
    }

    /** From now on, PostgreSQL shows this certificate to those who ask for TLS. */
    void offerTls(OwnCertificate certificate) throws Exception {
        execute("alter system set ssl_cert_file = '" + certificate.certificateFile() + "'");
        execute("alter system set ssl_key_file = '" + certificate.keyFile() + "'");
        execute("alter system set ssl = on");
        execute("select pg_reload_conf()");
    }

    /** With "hostssl", it accepts nothing but TLS. */
    void accept(String connectionType) throws Exception {
        Files.writeString(
                data.folder("postgres").resolve("data/pg_hba.conf"),
                connectionType + " all all 127.0.0.1/32 scram-sha-256\n");
        execute("select pg_reload_conf()");
    }

    /** The behaviour service, which needs no other. It is started, but not yet ready. */
    Child service(String name, int port, Map<String, String> more) throws IOException {
        return service(Part.BEHAVIOUR, name, port, more);
    }

    Child service(Part part, String name, int port, Map<String, String> more) throws IOException {
        Map<String, String> variables = new HashMap<>(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", servers.bootstrapServers(),
                "CREWCAST_DB_URL", servers.databaseServer() + part.database(),
                "CREWCAST_DB_USER", Backbone.DATABASE_USER,
                "CREWCAST_DB_PASSWORD", secrets.databasePassword(),
                "CREWCAST_JWT_KEYS", secrets.publicKeys().toString()));
        variables.putAll(more);
        return part.process(name, port, variables, data).start();
    }

    static String readiness(int port) {
        return Running.fetch(Installation.address(port).resolve("/q/health/ready"));
    }

    @Override
    public void close() {
        servers.close();
    }
}

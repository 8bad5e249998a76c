package io.crewcast.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/**
 * PostgreSQL from Zonky's binaries, with its durable defaults and a password. We start it ourselves because Zonky's
 * launcher trusts every local user, and leaves the server running if it is killed.
 */
final class Postgres {
    private final int port = Ports.free();
    private final Secrets secrets;
    private final String password;
    private final Path programs;
    private final Path cluster;
    private final Child child;

    Postgres(DataFolder data, Secrets secrets) throws IOException {
        this.secrets = secrets;
        this.password = secrets.databasePassword();
        // The installations of a test run share one copy, since unpacking takes seconds.
        String shared = System.getProperty("crewcast.postgres-programs");
        this.programs = (shared == null ? data.folder("postgres") : Files.createDirectories(Path.of(shared)))
                .resolve("programs-17");
        this.cluster = data.folder("postgres").resolve("data");
        List<String> command = command(
                "postgres",
                "-D",
                cluster.toString(),
                "-h",
                Ports.HOST,
                "-p",
                Integer.toString(port),
                "-k",
                "",
                "-c",
                "max_connections=200",
                "-c",
                "jit=off",
                "-c",
                // Filling each new log file with zeros first would stall a commit.
                "wal_init_zero=off");
        this.child = new Child(
                "postgres",
                new Server(command, data.log("postgres")),
                Map.of("LC_ALL", "C"),
                "INT",
                data.log("postgres"),
                this::answers);
    }

    /** During a long recovery it logs every ten seconds. */
    private record Server(List<String> words, Path log) implements Command {
        @Override
        public long progress() {
            return log.toFile().length();
        }
    }

    Child child() {
        return child;
    }

    String server() {
        return "postgresql://" + Ports.HOST + ":" + port + "/";
    }

    void start() throws IOException, InterruptedException {
        unpackOnce();
        if (!Files.exists(cluster)) {
            createWhole(cluster, this::initialise);
        }
        child.start().awaitReady();
    }

    private void unpackOnce() throws IOException, InterruptedException {
        // A file's lock keeps out other processes, but not other threads.
        synchronized (Postgres.class) {
            try (FileChannel turn = FileChannel.open(
                    programs.resolveSibling("programs.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                turn.lock();
                if (!Files.exists(programs)) {
                    createWhole(programs, this::unpack);
                }
            }
        }
    }

    private interface Filling {
        void fill(Path folder) throws IOException, InterruptedException;
    }

    /** A start that is cut short leaves no half-made folder to trip the next one. */
    private static void createWhole(Path folder, Filling filling) throws IOException, InterruptedException {
        Path draft = folder.resolveSibling(folder.getFileName() + ".new");
        DataFolder.deleteTree(draft);
        filling.fill(draft);
        Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    }

    private void unpack(Path into) throws IOException {
        String system = System.getProperty("os.name").startsWith("Mac")
                ? "darwin"
                : System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor =
                System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "arm_64");
        InputStream archive = getClass().getResourceAsStream("/postgres-" + system + "-" + processor + ".txz");
        if (archive == null) {
            throw new IOException(
                    "There is no embedded PostgreSQL for " + system + " on " + processor + ". See docs/deployment.md.");
        }
        try (var tar = new TarArchiveInputStream(new XZCompressorInputStream(new BufferedInputStream(archive)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = entry.resolveIn(into);
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    Files.copy(tar, path);
                    path.toFile().setExecutable(true);
                }
            }
        }
    }

    private void initialise(Path into) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command(
                "initdb",
                "-D",
                into.toString(),
                "-U",
                Backbone.DATABASE_USER,
                "-A",
                "scram-sha-256",
                "--pwfile",
                secrets.databasePasswordFile().toString(),
                "-E",
                "UTF8",
                "--no-locale"));
        Process initdb = builder.directory(requireNonNull(into.getParent()).toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(initdb.getInputStream().readAllBytes(), UTF_8);
        if (initdb.waitFor() != 0) {
            throw new IOException("PostgreSQL could not be set up"
                    + (isRoot() ? ". Try again as a user other than root" : "") + ":\n" + output);
        }
    }

    /** PostgreSQL refuses to run as root, so root runs it in a user namespace, where it is nobody. */
    private List<String> command(String program, String... arguments) {
        List<String> command = new ArrayList<>(isRoot() ? List.of("unshare", "-U") : List.of());
        command.add(programs.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        return command;
    }

    private static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    private boolean answers() {
        try (Connection connection =
                DriverManager.getConnection("jdbc:" + server() + "postgres", Backbone.DATABASE_USER, password)) {
            return connection.isValid(1);
        } catch (SQLException e) {
            return false;
        }
    }
}

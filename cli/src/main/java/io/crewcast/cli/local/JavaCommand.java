package io.crewcast.cli.local;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Starts one of our JVMs. Each run lists the classes that it loads. The first list becomes a class-data archive beside
 * the program, which spares later starts from reading and verifying them.
 */
final class JavaCommand implements Command {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /**
     * What outlives a request here lives for a round, so copying it among the young more than twice only lengthens pauses.
     * With smaller regions, each wave's JSON would count as huge.
     */
    private static final List<String> MEMORY = List.of(
            "-XX:MaxGCPauseMillis=30",
            "-XX:G1HeapRegionSize=4m",
            "-XX:MaxTenuringThreshold=2",
            "-XX:+ExitOnOutOfMemoryError",
            "-Xms96m",
            "-XX:MetaspaceSize=128m");

    /** With the usual inlining, the JIT compiler has minutes of work after a start, and rounds run on slow code meanwhile. */
    private static final List<String> COMPILE_SOONER =
            List.of("-XX:MaxInlineLevel=8", "-XX:FreqInlineSize=150", "-XX:InlineSmallCode=1000");

    /** At this niceness it gives way to rounds. Lowering a priority needs no privilege, though the JVM would warn that it might. */
    private static final List<String> COMPILE_WHEN_IDLE =
            System.getProperty("os.name").equals("Linux")
                    ? List.of("-XX:-PrintWarnings", "-XX:ThreadPriorityPolicy=1", "-XX:CompilerThreadPriority=10")
                    : List.of();

    private final List<String> options;
    private final Path jar;
    private final List<String> classPath;
    private final List<String> arguments;
    private final Path folder;
    private final Path loaded;

    /** The class path is the options that name it, which start with the jar. */
    JavaCommand(List<String> options, Path jar, List<String> classPath, List<String> arguments, Path loaded) {
        this.options = options;
        this.jar = jar;
        this.classPath = classPath;
        this.arguments = arguments;
        this.folder = jar.resolveSibling("class-data");
        this.loaded = loaded;
    }

    @Override
    public List<String> words() {
        List<String> sharing =
                Files.exists(file(".jsa")) ? List.of("-XX:SharedArchiveFile=" + file(".jsa")) : List.of();
        return Stream.of(
                        List.of(JAVA, "-Dfile.encoding=UTF-8", "-XX:DumpLoadedClassList=" + loaded),
                        MEMORY,
                        COMPILE_SOONER,
                        COMPILE_WHEN_IDLE,
                        sharing,
                        options,
                        classPath,
                        arguments)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public long progress() {
        return loaded.toFile().length();
    }

    /** Nothing comes of it where the program's folder is read-only, or another installation is at it. */
    @Override
    public void prepareNextStart() throws InterruptedException {
        try {
            Files.createDirectories(folder);
            try (FileChannel turn =
                    FileChannel.open(file(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                if (turn.tryLock() != null && !Files.exists(file(".jsa"))) {
                    makeArchive();
                }
            }
        } catch (IOException | OverlappingFileLockException notHere) {
            // The next start is slower, and tries again.
        }
    }

    private void makeArchive() throws IOException, InterruptedException {
        // The program is still writing its list, so the last line may be only part of one.
        String listed = Files.readString(loaded);
        Files.writeString(file(".classes"), listed.substring(0, listed.lastIndexOf('\n') + 1));
        List<String> words = Stream.concat(
                        Stream.of(
                                "nice",
                                JAVA,
                                "-Xshare:dump",
                                "-XX:SharedClassListFile=" + file(".classes"),
                                "-XX:SharedArchiveFile=" + file(".new")),
                        classPath.stream())
                .toList();
        try (Child dump = new Child("class archive", () -> words, Map.of(), "KILL", file(".log"), () -> true)) {
            if (dump.start().succeeds()) {
                Files.move(file(".new"), file(".jsa"), StandardCopyOption.ATOMIC_MOVE);
                deleteOtherArchives();
            }
        }
    }

    /** They are for another JDK, place or build. A JVM that has one open keeps it. */
    private void deleteOtherArchives() throws IOException {
        try (DirectoryStream<Path> archives = Files.newDirectoryStream(folder, "*.jsa")) {
            for (Path archive : archives) {
                if (!archive.equals(file(".jsa"))) {
                    Files.deleteIfExists(archive);
                }
            }
        }
    }

    /** The name changes with whatever would make a JVM pass the archive over. */
    private Path file(String ending) {
        int version = Objects.hash(
                JAVA, Runtime.version().toString(), classPath, jar.toFile().lastModified());
        return folder.resolve(Integer.toHexString(version) + ending);
    }
}

package io.crewcast.cli.local;

import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where an installation keeps its data, secrets and logs. */
public record DataFolder(Path root) {
    public DataFolder {
        root = root.toAbsolutePath().normalize();
    }

    /** A folder inside this one, made on first use, that only its owner can enter. */
    public Path folder(String name) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new InvalidInput("--data", "is " + root + ", which is not a folder");
        }
        Files.createDirectories(root);
        return Files.createDirectories(
                root.resolve(name), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    public Path log(String process) throws IOException {
        return folder("logs").resolve(process + ".log");
    }

    Path loadedClasses(String process) throws IOException {
        return folder("class-lists").resolve(process);
    }

    /** Keeps a second installation out of this folder until the channel is closed, or this process ends. */
    public FileChannel lock() throws IOException {
        FileChannel channel = openLock();
        if (channel.tryLock() == null) {
            channel.close();
            throw new IOException(
                    "Crewcast is already running on " + root + ". Stop it, or name another folder with --data.");
        }
        return channel;
    }

    /** Whether another process runs an installation here. */
    boolean inUse() throws IOException {
        if (!Files.exists(root.resolve("lock"))) {
            return false;
        }
        try (FileChannel channel = openLock()) {
            return channel.tryLock() == null;
        }
    }

    private FileChannel openLock() throws IOException {
        return FileChannel.open(
                folder("logs").resolveSibling("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    public static void deleteTree(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}

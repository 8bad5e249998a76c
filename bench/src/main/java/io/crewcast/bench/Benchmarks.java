package io.crewcast.bench;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds the benchmarks among this module's classes, so that no list of them needs keeping. */
final class Benchmarks {
    private Benchmarks() {}

    static List<Benchmark> all() throws IOException, URISyntaxException {
        Path classes = Path.of(Benchmarks.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (Files.isDirectory(classes)) {
            return below(classes);
        }
        try (FileSystem jar = FileSystems.newFileSystem(classes)) {
            return below(jar.getPath("/"));
        }
    }

    private static List<Benchmark> below(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
                    .filter(name -> name.matches(".*\\wBenchmark\\.class"))
                    .map(name -> create(name.substring(0, name.lastIndexOf('.'))))
                    .sorted(Comparator.comparing(Benchmark::name))
                    .toList();
        }
    }

    private static Benchmark create(String className) {
        try {
            return Class.forName(className)
                    .asSubclass(Benchmark.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(className + " must be public, with a constructor that takes nothing", e);
        }
    }
}

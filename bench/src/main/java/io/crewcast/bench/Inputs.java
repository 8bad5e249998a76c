package io.crewcast.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files and folders on the command line. Each benchmark picks out those that it knows, and runs without any. */
public record Inputs(List<Path> paths, long seed) {
    public List<Path> foldersHolding(String fileName) {
        return paths.stream()
                .filter(path -> Files.exists(path.resolve(fileName)))
                .toList();
    }

    public List<Path> filesEndingIn(String ending) {
        return paths.stream()
                .filter(path -> Files.isRegularFile(path) && path.toString().endsWith(ending))
                .toList();
    }
}

package io.crewcast.kit.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A request body on disk, so that its size does not depend on the heap. Closing it deletes the file. */
public record Upload(Path file, String sha256) implements AutoCloseable {
    public static Upload of(InputStream body, long mostBytes) throws IOException {
        Path file = Files.createTempFile("crewcast-upload", "");
        MessageDigest digest = newDigest();
        try (OutputStream out = Files.newOutputStream(file)) {
            InputStream in = new DigestInputStream(body, digest);
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
                requireAtMost(size, mostBytes);
                out.write(buffer, 0, read);
            }
        } catch (IOException | RuntimeException failure) {
            Files.delete(file);
            throw failure;
        }
        return new Upload(file, HexFormat.of().formatHex(digest.digest()));
    }

    public static void requireAtMost(long size, long mostBytes) {
        if (size > mostBytes) {
            throw new Refusal(
                    Problem.Kind.TOO_LARGE, "This route takes a body of at most " + (mostBytes >> 20) + " MB.", null);
        }
    }

    public static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    @Override
    public void close() throws IOException {
        Files.delete(file);
    }
}

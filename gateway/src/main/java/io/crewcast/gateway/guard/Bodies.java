package io.crewcast.gateway.guard;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Upload;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads bodies. The large ones go to disk, and only those who run a site may send them. */
@Singleton
public class Bodies {
    /** Describes a body that is only {@link #discard}ed, which the API's document then leaves out. */
    public static final String UNUSED = "Unused";

    private static final int ORDINARY = 1 << 20;
    private static final String SITES = "/v1/sites/";
    private static final Map<String, Integer> LARGE_BY_PREFIX =
            Map.of("/v1/imports", 256 << 20, "/v1/solve/", 64 << 20, "/v1/acceptance", 8 << 20, SITES, 8 << 20);

    private record InMemory(byte[] bytes) implements Body {
        @Override
        public HttpRequest.BodyPublisher publisher() {
            return HttpRequest.BodyPublishers.ofByteArray(bytes);
        }

        @Override
        public String sha256() {
            return HexFormat.of().formatHex(Upload.newDigest().digest(bytes));
        }

        @Override
        public void close() {}
    }

    private record OnDisk(Upload upload) implements Body {
        @Override
        public byte[] bytes() throws IOException {
            return Files.readAllBytes(upload.file());
        }

        @Override
        public HttpRequest.BodyPublisher publisher() throws IOException {
            return HttpRequest.BodyPublishers.ofFile(upload.file());
        }

        @Override
        public String sha256() {
            return upload.sha256();
        }

        @Override
        public void close() throws IOException {
            upload.close();
        }
    }

    private final HttpServerRequest request;
    private final Caller caller;

    Bodies(HttpServerRequest request, Caller caller) {
        this.request = request;
        this.caller = caller;
    }

    /** For a route that takes no body, but must still refuse one that asks for a dry run. */
    public void discard(@Nullable InputStream stream) throws IOException {
        read(stream).close();
    }

    public Body read(@Nullable InputStream stream) throws IOException {
        int limit = LARGE_BY_PREFIX.entrySet().stream()
                .filter(route -> request.path().startsWith(route.getKey())
                        && (caller.isOperator()
                                || (caller.isManager() && route.getKey().equals(SITES))))
                .mapToInt(Map.Entry::getValue)
                .findFirst()
                .orElse(ORDINARY);
        String declared = request.getHeader("Content-Length");
        long length = declared == null ? -1 : Long.parseLong(declared);
        Upload.requireAtMost(length, limit);
        InputStream body = requireNonNullElse(stream, InputStream.nullInputStream());
        if (limit > ORDINARY && (length < 0 || length > ORDINARY)) {
            return new OnDisk(Upload.of(body, limit));
        }
        byte[] bytes = body.readNBytes(ORDINARY + 1);
        Upload.requireAtMost(bytes.length, ORDINARY);
        DryRuns.checkBody(request, bytes);
        return new InMemory(bytes);
    }
}

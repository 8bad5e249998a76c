package io.crewcast.kit.tokens;

import io.crewcast.kit.run.Outage;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Requests to an identity provider. */
final class Fetch {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final int LONGEST_QUOTE = 200;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();

    private Fetch() {}

    static String text(String url) throws IOException {
        return text(HttpRequest.newBuilder(URI.create(url)));
    }

    /** Throws {@link Outage} if the provider is away, and {@link IOException} if it refuses. */
    static String text(HttpRequest.Builder builder) throws IOException {
        HttpRequest request = builder.timeout(PATIENCE).build();
        String what = "The issuer of tokens at " + request.uri();
        HttpResponse<String> reply;
        try {
            reply = HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new Outage(what, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Outage(what, e);
        }
        if (reply.statusCode() == 200) {
            return reply.body();
        }
        var refusal = new IOException(request.uri() + " answered " + reply.statusCode() + " "
                + reply.body().substring(0, Math.min(reply.body().length(), LONGEST_QUOTE)));
        if (reply.statusCode() >= 500 || reply.statusCode() == 429) {
            throw new Outage(what, refusal);
        }
        throw refusal;
    }
}

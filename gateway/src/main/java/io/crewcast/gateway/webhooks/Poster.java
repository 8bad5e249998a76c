package io.crewcast.gateway.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.Prose;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.DefaultSchemePortResolver;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Makes one request to a receiver. It follows no redirect, uses no proxy, and keeps nothing of a reply but its status. */
public final class Poster implements AutoCloseable {
    /** A reply this short is read to its end, which lets the connection be used again. */
    private static final int LONGEST_REPLY = 1 << 14;

    private final CloseableHttpClient http;
    private final AddressGuard guard;
    private final Duration deadline;
    private final Clock clock;

    public Poster(boolean allowPrivate, Duration deadline, int connections, Clock clock) {
        this(new AddressGuard(InetAddress::getAllByName, allowPrivate), deadline, connections, clock);
    }

    Poster(AddressGuard guard, Duration deadline, int connections, Clock clock) {
        this.guard = guard;
        this.deadline = deadline;
        this.clock = clock;
        this.http = HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(guard)
                        .setMaxConnTotal(connections)
                        .setMaxConnPerRoute(connections)
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(Timeout.of(deadline))
                                .setSocketTimeout(Timeout.of(deadline))
                                .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                                .setTimeToLive(TimeValue.ofMinutes(1))
                                .build())
                        .build())
                .setRoutePlanner(new DefaultRoutePlanner(DefaultSchemePortResolver.INSTANCE))
                .setUserAgent("Crewcast")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .build();
    }

    /** A receiver's address, if it is well formed. */
    public static URI address(String field, @Nullable String url) {
        try {
            URI target = new URI(Require.present(field, Prose.link(field, url)));
            if (target.getHost() == null
                    || target.getRawUserInfo() != null
                    || target.getPort() == 0
                    || target.getPort() > 65_535) {
                throw new InvalidInput(field, "must have a valid host and port, and no user name or password");
            }
            return target;
        } catch (URISyntaxException e) {
            throw new InvalidInput(field, "is not a valid URL: " + e.getReason());
        }
    }

    /** So that a mistake shows at once. A name that does not resolve yet may do so later, and every connection is checked. */
    public void requireAllowed(String field, URI url) {
        try {
            guard.resolve(url.getHost());
        } catch (UnknownHostException failure) {
            if (failure instanceof AddressGuard.Refused) {
                throw new InvalidInput(field, String.valueOf(failure.getMessage()));
            }
        }
    }

    Attempt post(String url, Map<String, String> headers, String payload) {
        return post(url, headers, payload.getBytes(UTF_8), "application/json");
    }

    public Attempt post(String url, Map<String, String> headers, byte[] body, String type) {
        HttpPost request = new HttpPost(url);
        headers.forEach(request::setHeader);
        request.setEntity(new ByteArrayEntity(body, ContentType.create(type)));
        // A receiver that drips its reply would never meet a socket's timeout.
        var timer =
                new CompletableFuture<Boolean>().completeOnTimeout(true, deadline.toMillis(), TimeUnit.MILLISECONDS);
        var unused = timer.thenRun(request::cancel);
        Instant start = clock.instant();
        Integer status = null;
        String error = null;
        try (ClassicHttpResponse reply = http.executeOpen(null, request, null)) {
            status = reply.getCode();
            if (reply.getEntity() != null
                    && reply.getEntity().getContent().readNBytes(LONGEST_REPLY).length == LONGEST_REPLY) {
                request.cancel();
            }
        } catch (IOException | RuntimeException failure) {
            error = status == null ? explain(failure, timer.isDone()) : null;
        } finally {
            timer.cancel(false);
        }
        return new Attempt(
                start, status, error, Duration.between(start, clock.instant()).toMillis());
    }

    @Override
    public void close() {
        http.close(CloseMode.IMMEDIATE);
    }

    /** In our own words, since a failure's message may quote whatever the other side sent. */
    private String explain(Exception failure, boolean outOfTime) {
        if (failure instanceof AddressGuard.Refused) {
            return "The URL " + failure.getMessage() + ".";
        } else if (failure instanceof UnknownHostException) {
            return "The host's name could not be resolved.";
        } else if (outOfTime || failure instanceof SocketTimeoutException) {
            return "No reply came in " + deadline.toSeconds() + " s.";
        } else if (failure instanceof SSLException) {
            return "TLS failed. Check the receiver's certificate.";
        }
        return failure instanceof ConnectException
                ? "No connection could be made."
                : "The connection broke, or the reply was not HTTP.";
    }
}

package io.crewcast.cli;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Secrets;
import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that call a running system as an operator. */
final class GatewayOptions {
    @Option(
            names = "--url",
            defaultValue = "http://127.0.0.1:8080",
            description = "The gateway (default: ${DEFAULT-VALUE}).")
    URI url;

    @Option(
            names = "--token",
            defaultValue = "${env:CREWCAST_TOKEN}",
            description = "An operator's token (default: $$CREWCAST_TOKEN, or one made from --data).")
    @Nullable
    String token;

    @Mixin
    DataOption data;

    /** A token that it has to make is for this subject. */
    Api connect(String subject) throws IOException {
        if (url.getHost() == null || !List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
            throw new InvalidInput("--url", "is '" + url + "', but must be an address such as http://127.0.0.1:8080");
        }
        return new Api(
                url,
                token != null
                        ? token.strip()
                        : Secrets.of(data.folder()).token("operator", subject, Duration.ofHours(1)),
                false);
    }
}

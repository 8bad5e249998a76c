package io.crewcast.kit.tokens;

import static java.util.Objects.requireNonNull;

import io.crewcast.kit.run.Loops;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.Key;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.lang.UnresolvableKeyException;
import org.jspecify.annotations.Nullable;

/** The issuers whose tokens are accepted, each with its own keys: the installation itself, a provider, or both, and the gateway for its {@link Passes}. */
@Singleton
@Startup
class Trust {
    private static final Duration KEYS_KEPT = Duration.ofMinutes(1);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final String OWN_AUDIENCE = "crewcast";

    private final Map<String, List<KeySet>> byIssuer = new HashMap<>();
    private final Provider provider;
    private final List<String> audiences;
    private final List<String> clients;

    Trust(
            Provider provider,
            Loops loops,
            @ConfigProperty(name = "crewcast.jwks") Optional<String> inline,
            @ConfigProperty(name = "crewcast.jwt.keys") Optional<String> location,
            @ConfigProperty(name = "crewcast.jwt.issuer") String ownIssuer,
            @ConfigProperty(name = "crewcast.jwt.audience") List<String> audiences,
            @ConfigProperty(name = "crewcast.jwt.client-ids") Optional<List<String>> clients,
            @ConfigProperty(name = "crewcast.passes-from") Optional<String> gateway) {
        this.provider = provider;
        this.audiences = audiences;
        this.clients = clients.orElse(List.of());
        inline.filter(Trust::isSet).ifPresent(keys -> add(ownIssuer, KeySet.local("CREWCAST_JWKS", () -> keys)));
        location.filter(Trust::isSet).ifPresent(where -> add(ownIssuer, keysAt(where.strip())));
        provider.issuer()
                .ifPresent(issuer -> add(
                        issuer,
                        KeySet.remote(
                                "CREWCAST_OIDC_ISSUER",
                                () -> Fetch.text(
                                        requireNonNull(provider.discover().keys())))));
        if (byIssuer.isEmpty()) {
            throw new ConfigurationException(
                    "Tokens cannot be checked. Set CREWCAST_OIDC_ISSUER, CREWCAST_JWKS, or CREWCAST_JWT_KEYS to the file or URL of a key set.");
        }
        gateway.ifPresent(url -> add(
                Passes.ISSUER,
                KeySet.onDemand("CREWCAST_GATEWAY_URL", () -> Fetch.text(url + "/internal/" + Passes.KEYS))));
        loops.start("keys", () -> {
            byIssuer.values().forEach(sets -> sets.forEach(KeySet::refreshIfUsed));
            return byIssuer.values().stream().flatMap(List::stream).anyMatch(KeySet::isFailing) ? RETRY : KEYS_KEPT;
        });
    }

    /** It may wait for the provider. */
    Key signerOf(JsonWebSignature token, @Nullable String issuer) throws UnresolvableKeyException {
        List<KeySet> sets = byIssuer.getOrDefault(issuer, List.of());
        Supplier<Optional<Key>> search =
                () -> sets.stream().flatMap(set -> set.signerOf(token).stream()).findFirst();
        return search.get()
                .or(() -> {
                    sets.forEach(KeySet::refresh);
                    return search.get();
                })
                .orElseThrow(() -> new UnresolvableKeyException(
                        sets.isEmpty()
                                ? "Its issuer is '" + issuer + "', which this installation does not trust."
                                : "No key of its issuer fits its signature."));
    }

    /** Beside a provider, the audience that is set is the provider's name for us, and our own tokens keep theirs. */
    boolean isForUs(JwtClaims claims) throws MalformedClaimException {
        if (Passes.ISSUER.equals(claims.getIssuer())) {
            return true;
        }
        if (claims.getAudience().isEmpty()) {
            return claims.getClaimValue("client_id") instanceof String client && clients.contains(client);
        }
        boolean besideProvider =
                provider.issuer().isPresent() && !provider.issuer().get().equals(claims.getIssuer());
        return !Collections.disjoint(claims.getAudience(), audiences)
                || (besideProvider && claims.getAudience().contains(OWN_AUDIENCE));
    }

    private void add(String issuer, KeySet keys) {
        byIssuer.computeIfAbsent(issuer, first -> new ArrayList<>()).add(keys);
    }

    private static boolean isSet(String value) {
        return !value.equals("NONE");
    }

    private static KeySet keysAt(String location) {
        return location.matches("https?://.*")
                ? KeySet.remote("CREWCAST_JWT_KEYS", () -> Fetch.text(location))
                : KeySet.local("CREWCAST_JWT_KEYS", () -> read(location));
    }

    private static String read(String location) throws IOException {
        try {
            return Files.readString(Path.of(location.replaceFirst("^file:", "")));
        } catch (NoSuchFileException e) {
            throw new IOException("there is no file " + e.getFile(), e);
        }
    }
}

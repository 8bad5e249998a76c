package io.crewcast.kit.tokens;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** The OpenID Connect provider, if there is one. */
@Singleton
public class Provider {

    /** The part of its discovery document that we use. */
    public record Endpoints(
            @JsonProperty("issuer") @Nullable String issuer,
            @JsonProperty("jwks_uri") @Nullable String keys,

            @JsonProperty("authorization_endpoint") @Nullable
            String authorization,

            @JsonProperty("token_endpoint") @Nullable String token,
            @JsonProperty("end_session_endpoint") @Nullable String endSession) {}

    /** The provider has answered, and goes by another name than the setting gives it. Waiting will not mend that. */
    static final class WrongIssuer extends IOException {
        private static final long serialVersionUID = 1;

        WrongIssuer(String message) {
            super(message);
        }
    }

    private final Optional<String> issuer;
    private volatile @Nullable Endpoints endpoints;

    Provider(@ConfigProperty(name = "crewcast.oidc.issuer") Optional<String> issuer) {
        this.issuer = issuer;
    }

    public Optional<String> issuer() {
        return issuer;
    }

    /** Empty until the provider has answered once. */
    public Optional<Endpoints> known() {
        return Optional.ofNullable(endpoints);
    }

    /** Asks the provider, unless it has answered before. */
    Endpoints discover() throws IOException {
        Endpoints found = endpoints;
        if (found == null) {
            String address = issuer.orElseThrow().replaceAll("/+$", "") + "/.well-known/openid-configuration";
            found = Json.read(Fetch.text(address), Endpoints.class);
            if (found.issuer == null || found.keys == null) {
                throw new IOException(address + " lacks an issuer or a jwks_uri");
            }
            if (!issuer.get().equals(found.issuer)) {
                throw new WrongIssuer(
                        address + " names the issuer '" + found.issuer + "', and the setting must be exactly that");
            }

            endpoints = found;
        }
        return found;
    }
}

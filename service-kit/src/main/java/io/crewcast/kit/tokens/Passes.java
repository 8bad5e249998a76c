package io.crewcast.kit.tokens;

/**
 * What the gateway sends to the services in place of a worker's session: a token for a minute, which it signs with a key of
 * its own. The offline and online services fetch the public keys from the gateway, and take any token of this issuer for a worker's.
 */
public final class Passes {
    public static final String ISSUER = "urn:crewcast:gateway";

    /** The gateway has them under {@code /internal}. */
    public static final String KEYS = "pass-keys";

    private Passes() {}
}

package io.crewcast.kit.http;

import io.crewcast.kit.store.Tx;
import java.util.Optional;

/** A service's knowledge of which site the things in its routes belong to. */
public interface Owners {
    /** For a path parameter such as {@code plan}. Empty if there is no such thing, or it is not of one site. */
    Optional<String> siteOf(Tx tx, String parameter, String id);
}

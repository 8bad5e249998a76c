package io.crewcast.offline.store;

import io.crewcast.engine.roster.RoundId;
import io.crewcast.kit.http.Owners;
import io.crewcast.kit.store.Tx;
import jakarta.inject.Singleton;
import java.util.Optional;

/** The sites of plans, contracts and bookings. */
@Singleton
class SiteOwners implements Owners {
    @Override
    public Optional<String> siteOf(Tx tx, String parameter, String id) {
        return switch (parameter) {
            case "plan" ->
                tx.texts("select site from plans where id = ?1", id).stream().findFirst();
            case "contract" ->
                tx.texts("select site from contracts where id = ?1", id).stream()
                        .findFirst();
            case "booking" -> RoundId.in(id).map(RoundId::site);
            default -> Optional.empty();
        };
    }
}

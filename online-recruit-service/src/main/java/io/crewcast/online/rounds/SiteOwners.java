package io.crewcast.online.rounds;

import io.crewcast.kit.http.Owners;
import io.crewcast.kit.store.Tx;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The sites of rounds, reviews and pay runs. */
@Singleton
class SiteOwners implements Owners {
    @Override
    public Optional<String> siteOf(Tx tx, String parameter, String id) {
        List<String> found = switch (parameter) {
            case "round" -> tx.texts("select site from rounds where id = ?1", id);
            case "review" -> tx.texts("select site from reviews where id = ?1", id);
            case "run" -> tx.texts("select site from pay_runs where id = ?1 and site is not null", id);
            default -> List.of();
        };
        return found.stream().findFirst();
    }
}

package io.crewcast.offline.contracts;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.ContractNotice.ContractChange;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shifts that a plan adds to running contracts, or that an edit moves. Where the site asks for consent, they hold only once their worker accepts. */
@Singleton
public class AddedShifts {

    private final Contracts contracts;
    private final Clock clock;

    AddedShifts(Contracts contracts, Clock clock) {
        this.contracts = contracts;
        this.clock = clock;
    }

    /** Each of these is a running contract, with its new shifts pending. One that itself awaits an answer takes them in. */
    public void add(Tx tx, Site site, List<Contract> extended) {
        Map<String, Contract> byKey = extended.stream().collect(Collectors.toMap(Keys::contract, Function.identity()));
        for (ContractRow row : Contracts.inForce(tx, site.id())) {
            Contract terms = byKey.get(Keys.contract(row.contract()));
            if (terms != null) {
                boolean asks = site.asksConsent() && !row.isPending();
                row.extendedAt = asks ? clock.instant() : null;
                contracts.amend(
                        tx,
                        row,
                        asks ? terms : terms.accepted(),
                        row.isPending() ? ContractChange.OFFERED : ContractChange.EXTENDED);
            }
        }
    }

    /** The contract goes on with those of its shifts that are not pending. */
    void ask(Tx tx, ContractRow row, Contract terms) {
        row.extendedAt = clock.instant();
        contracts.amend(tx, row, terms, ContractChange.OFFERED);
    }

    /** So that no plan offers them again while the contract runs. */
    public static List<Exclusion> declinedAt(Tx tx, String site) {
        return Contracts.inForce(tx, site).stream()
                .flatMap(row -> row.declinedShifts().stream()
                        .map(weekly -> new Exclusion(row.worker, null, weekly.shift(), weekly.day())))
                .toList();
    }

    static List<ContractRow> awaited(Tx tx, String site) {
        return Contracts.inForce(tx, site, "extendedAt is not null");
    }

    void accept(Tx tx, ContractRow row) {
        row.extendedAt = null;
        contracts.amend(tx, row, row.contract().accepted(), ContractChange.EXTENDED);
        Promises.reassess(tx, row.site);
    }

    /** The contract goes on with the shifts that it had. */
    void decline(Tx tx, ContractRow row) {
        Contract offered = row.contract();
        row.extendedAt = null;
        row.declinedShifts = Json.write(Stream.concat(
                        row.declinedShifts().stream(),
                        offered.shifts().stream().filter(HeldShift::pending).map(HeldShift::weekly))
                .toList());
        contracts.amend(tx, row, offered.asAgreed(), ContractChange.NARROWED);
    }
}

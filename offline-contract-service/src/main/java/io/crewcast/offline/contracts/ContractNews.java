package io.crewcast.offline.contracts;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.Stirs;
import io.crewcast.platform.events.ContractNotice;
import io.crewcast.platform.events.ContractNotice.ContractChange;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** Tells the online service which contracts hold, and each worker what has become of its own. */
@Singleton
class ContractNews {
    private final Outbox outbox;
    private final Clock clock;

    ContractNews(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    /** No round hears of a contract that awaits its worker's consent. */
    void publish(Tx tx, List<ContractRow> rows) {
        Stirs.at(tx, rows.stream().map(row -> row.site).distinct().toList());
        outbox.add(
                tx,
                rows.stream()
                        .filter(row -> !row.isPending())
                        .map(ContractRow::contract)
                        .map(contract ->
                                Envelope.of(Events.CONTRACT, Keys.contract(contract), contract, clock.instant()))
                        .toList());
    }

    void retract(Tx tx, ContractRow row) {
        if (row.published) {
            row.published = false;
            tx.update(row);
            suspend(tx, row);
        }
    }

    /** Takes it from the online service, for now. */
    void suspend(Tx tx, ContractRow row) {
        Stirs.at(tx, List.of(row.site));
        outbox.add(tx, List.of(Envelope.of(Events.CONTRACT, Keys.contract(row.contract()), null, clock.instant())));
    }

    /** For contracts of one site. Each notice has the price that a round would pay. */
    void tell(Tx tx, List<ContractRow> rows, ContractChange change) {
        if (rows.isEmpty()) {
            return;
        }
        String site = rows.get(0).site;
        Site settings = Catalogue.find(tx, Site.class, Keys.site(site)).orElse(Site.named(site));
        outbox.add(
                tx,
                rows.stream()
                        .filter(row -> !row.shadow)
                        .map(row -> {
                            Contract terms = Floor.asPaid(settings, row.contract());
                            var notice = new ContractNotice(
                                    site,
                                    row.worker,
                                    row.id,
                                    change,
                                    terms.qualityByTask().keySet().stream()
                                            .sorted()
                                            .toList(),
                                    terms.payment(),
                                    row.currency,
                                    terms.from(),
                                    terms.until(),
                                    terms.shifts());
                            return Envelope.of(Events.CONTRACT_CHANGE, row.worker, notice, clock.instant());
                        })
                        .toList());
    }
}

package io.crewcast.offline.contracts;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.round.internal.PriceReasons;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Transient;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "contracts")
class ContractRow {
    @Id
    String id;

    @Column(updatable = false)
    long position;

    String plan;
    String site;

    @Nullable
    String task;

    String worker;
    String terms;
    String currency;
    Instant signedAt;

    @Nullable
    Instant terminatedAt;

    @Nullable
    LocalDate lastDay;

    boolean lapsed;

    /** Whether the online service may still have it. */
    boolean published;

    @Enumerated(EnumType.STRING)
    @Nullable
    Consent consent;

    @Nullable
    Instant answeredAt;

    /** Present while shifts that were added or moved await the worker's answer. */
    @Nullable
    Instant extendedAt;

    String declinedShifts;

    /** When it ceased to hold, if new hours await the worker's answer or were refused. */
    @Nullable
    Instant movedAt;

    /** The site's last round when the contract came to hold. */
    @Nullable
    Instant historyUntil;

    /** Its worker is not told of it. */
    boolean shadow;

    /** The terms, and the very text that they were read from. */
    private record Parsed(String text, Contract contract) {}

    @Transient
    private @Nullable Parsed parsed;

    static ContractRow signed(String plan, Contract contract, Site site, Instant now, @Nullable Instant lastRound) {
        ContractRow row = new ContractRow();
        row.id = UUID.randomUUID().toString();
        row.plan = plan;
        row.site = site.id();
        row.task = contract.task();
        row.worker = contract.worker();
        row.terms = Json.write(contract);
        row.parsed = new Parsed(row.terms, contract);
        row.currency = site.currency();
        row.signedAt = now;
        row.lastDay = contract.until();
        row.published = true;
        row.consent = site.asksConsent() ? Consent.PENDING : null;
        row.declinedShifts = "[]";
        row.historyUntil = lastRound;
        row.shadow = site.shadow();
        return row;
    }

    boolean isPending() {
        return consent == Consent.PENDING;
    }

    boolean hasEnded() {
        return terminatedAt != null || lapsed;
    }

    Contract contract() {
        if (parsed == null || !parsed.text.equals(terms)) {
            parsed = new Parsed(terms, Tx.stored(terms, Contract.class));
        }
        return parsed.contract;
    }

    List<WeeklyShift> declinedShifts() {
        return List.of(Tx.stored(declinedShifts, WeeklyShift[].class));
    }

    SignedContract view() {
        return view(contract());
    }

    /** Where the price follows the rounds, with the one that they now pay. */
    SignedContract viewAt(Site settings) {
        Contract agreed = contract();
        return view(agreed.wage() == null || terminatedAt != null || lapsed ? agreed : Floor.asPaid(settings, agreed));
    }

    private SignedContract view(Contract agreed) {
        return new SignedContract(
                id,
                plan,
                site,
                task,
                worker,
                agreed.level(),
                agreed.payment(),
                agreed.quality(),
                agreed.qualityLossPerLoad(),
                agreed.workload(),
                signedAt,
                terminatedAt,
                agreed.tasks(),
                agreed.from(),
                agreed.until(),
                lapsed,
                currency,
                extendedAt == null ? consent : Consent.PENDING,
                answeredAt,
                PriceReasons.ofContract(agreed),
                agreed.shifts(),
                agreed.wage(),
                movedAt,
                shadow);
    }
}

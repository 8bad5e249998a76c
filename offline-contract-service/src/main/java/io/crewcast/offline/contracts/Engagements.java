package io.crewcast.offline.contracts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.worktime.WorkingTime;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.ParsedRows;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads which contracts have bound their workers, and when. */
public final class Engagements {
    private record Row(
            String id,
            String tag,
            Instant signedAt,
            @Nullable Instant terminatedAt,
            LocalDate planFrom,
            @Nullable Instant after) {
        /** A contract with no term binds from its signing, or in a replay, from its plan's first day. None binds a round up to {@code after}. */
        Engagement at(Site site, Contract contract) {
            Instant since = contract.from() != null
                    ? Instant.MIN
                    : Collections.min(
                            List.of(signedAt, planFrom.atStartOfDay(site.zone()).toInstant()));
            return new Engagement(
                    id,
                    contract,
                    after == null || after.isBefore(since) ? since : after.plusMillis(1),
                    requireNonNullElse(terminatedAt, Instant.MAX));
        }
    }

    private static final ParsedRows<Contract> TERMS = new ParsedRows<>(Contract.class, "contracts", "id", "terms");

    private Engagements() {}

    /** A site's contracts that may cover a round between these days, in the order of signing, and the changes to those rounds. */
    public static Commitments between(Tx tx, Site site, LocalDate first, LocalDate last) {
        return new Commitments(
                accepted(tx, site, first, last), List.of(site), BookingChanges.between(tx, site.id(), first, last));
    }

    private static List<Engagement> accepted(Tx tx, Site site, LocalDate first, LocalDate last) {
        // With no time zone, a round's date may be a day off the one that contracts go by.
        List<Row> rows = tx.rows(Row.class, """
                select contracts.id, %s as tag, contracts.signed_at as "signedAt", least(terminated_at, moved_at) as "terminatedAt",
                    p.first_day as "planFrom"
                from contracts join plans p on p.id = contracts.plan
                where contracts.site = ?1 and (coalesce(consent, 'ACCEPTED') = 'ACCEPTED' or moved_at is not null)
                    and coalesce(contracts.first_day - 1 <= ?3, true) and coalesce(last_day + 1 >= ?2, true)
                    and coalesce(cast(terminated_at at time zone 'UTC' as date) + 1 >= ?2, true)
                order by contracts.position
                """.formatted(TERMS.tag()), site.id(), first, last);
        Map<String, Contract> terms = termsOf(tx, rows);
        return rows.stream()
                .map(row -> row.at(site, requireNonNull(terms.get(row.tag))))
                .toList();
    }

    /** These workers' contracts and changed bookings at any site, as far back as a working-time rule looks from this day. One that awaits an answer keeps its hours free. */
    public static Commitments around(Tx tx, Site site, Collection<String> workers, LocalDate from) {
        return of(tx, site, workers, from, false);
    }

    /** The same, with all that they ever held at this site, which says who was booked for each round of its history. */
    public static Commitments withThePast(Tx tx, Site site, Collection<String> workers, LocalDate from) {
        return of(tx, site, workers, from, true);
    }

    static Optional<Instant> lastRound(Tx tx, String site) {
        return tx
                .documents(
                        Instant.class,
                        "select round_start as body from history where site = ?1 order by round_start desc limit 1",
                        site)
                .stream()
                .findFirst();
    }

    private static Commitments of(Tx tx, Site site, Collection<String> workers, LocalDate from, boolean wholePast) {
        LocalDate reach = from.minusDays(WorkingTime.at(site).reachDays());
        List<Row> rows = tx.rows(Row.class, """
                select contracts.id, %s as tag, contracts.signed_at as "signedAt", terminated_at as "terminatedAt",
                    p.first_day as "planFrom",
                    case when consent = 'PENDING' or shadow then (select max(round_start) from history where site = contracts.site collate "C")
                        else history_until end as after
                from contracts join plans p on p.id = contracts.plan
                where worker in (select json_array_elements_text(cast(?1 as json)))
                    and (terminated_at is null or coalesce(consent, 'ACCEPTED') = 'ACCEPTED')
                    and ((contracts.site = ?2 and ?4)
                        or coalesce(least(last_day, cast(terminated_at at time zone 'UTC' as date)) + 1 >= ?3, true))
                order by contracts.position
                """.formatted(TERMS.tag()), workers, site.id(), reach, wholePast);
        Map<String, Contract> terms = termsOf(tx, rows);
        Map<String, Site> sites = Catalogue.findAll(
                        tx,
                        Site.class,
                        terms.values().stream()
                                .map(Contract::site)
                                .distinct()
                                .map(Keys::site)
                                .toList())
                .stream()
                .collect(Collectors.toMap(Site::id, Function.identity()));
        List<Engagement> held = new ArrayList<>();
        for (Row row : rows) {
            Contract contract = requireNonNull(terms.get(row.tag));
            Optional.ofNullable(sites.get(contract.site())).ifPresent(there -> held.add(row.at(there, contract)));
        }
        return BookingChanges.addedTo(tx, held, workers, reach);
    }

    /** No contract's row is ever deleted, so each has its terms. */
    private static Map<String, Contract> termsOf(Tx tx, List<Row> rows) {
        return TERMS.read(tx, rows.stream().map(Row::tag).toList());
    }
}

package io.crewcast.kit.store;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.platform.events.Keys;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Reads the changes to bookings, which are documents of the {@link Catalogue}. */
public final class BookingChanges {

    private BookingChanges() {}

    public static List<BookingChange> at(Tx tx, String site) {
        return Catalogue.under(tx, BookingChange.class, Keys.bookingChangesAt(site));
    }

    /** For the rounds from the first day to the last. With no time zone, a round's date may be a day off, so each end has one more. */
    public static List<BookingChange> between(Tx tx, String site, LocalDate first, LocalDate last) {
        String prefix = Keys.bookingChangesAt(site);
        return tx.documents(
                BookingChange.class,
                "select body from catalogue where key > ?1 and key < ?2 order by key",
                prefix + first.minusDays(1),
                prefix + (last.getYear() < 9999 ? last.plusDays(2) : "~"));
    }

    /** At every site, from this day on. */
    public static List<BookingChange> of(Tx tx, Collection<String> workers, LocalDate from) {
        return tx.documents(BookingChange.class, """
                select body from catalogue
                where key like 'booking/%' and body ->> 'worker' = any(array(select json_array_elements_text(cast(?1 as json))))
                    and cast(body ->> 'day' as date) >= ?2
                order by key
                """, workers, from);
    }

    public static List<BookingChange> of(Tx tx, String worker) {
        return of(tx, List.of(worker), LocalDate.EPOCH);
    }

    /** Some contracts of these workers, with their changes from this day on, and the sites of both. */
    public static Commitments addedTo(Tx tx, List<Engagement> contracts, Collection<String> workers, LocalDate from) {
        List<BookingChange> changes = of(tx, workers, from);
        List<String> sites = Stream.concat(
                        contracts.stream().map(each -> each.contract().site()),
                        changes.stream().map(BookingChange::site))
                .distinct()
                .map(Keys::site)
                .toList();
        return new Commitments(contracts, Catalogue.findAll(tx, Site.class, sites), changes);
    }

    /** The sites at which a booking is offered for this day or a later one. */
    public static List<String> sitesWithOffers(Tx tx, LocalDate from) {
        return tx.texts(
                "select distinct body ->> 'site' from catalogue where key like 'booking/%' and body ->> 'step' = 'OFFERED' and body ->> 'day' >= ?1",
                from.toString());
    }
}

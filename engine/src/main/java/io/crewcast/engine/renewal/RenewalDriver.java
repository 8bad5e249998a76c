package io.crewcast.engine.renewal;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.planning.internal.PromiseRecord;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a site from its last signed plan to the next.
 *
 * @param firstDay of the last signed plan
 * @param firstLapse the first day on which one of that plan's contracts has lapsed
 */
public record RenewalDriver(
        Site site, LocalDate firstDay, @Nullable LocalDate firstLapse) {
    /** Once a plan from this day is signed, with these contracts running. */
    public static RenewalDriver after(Site site, LocalDate from, List<Contract> running) {
        return new RenewalDriver(site, from, Term.firstLapse(running).orElse(null));
    }

    /**
     * When the next renewal should start. It comes early if a contract would otherwise lapse and leave a hole. At a site that
     * renews by hand, only a lapse makes one due.
     */
    public Optional<LocalDate> due() {
        Stream<LocalDate> regular =
                site.renewal() == RenewalKind.MANUAL ? Stream.empty() : Stream.of(firstDay.plusDays(site.renewDays()));
        return Stream.concat(Stream.ofNullable(firstLapse), regular).min(Comparator.naturalOrder());
    }

    /** The first day of the renewal to draft unasked, by someone who looks as far ahead as {@code soon}. One that is late starts today. */
    public Optional<LocalDate> next(LocalDate today, LocalDate soon) {
        return due().filter(due -> site.renewal() != RenewalKind.MANUAL && !due.isAfter(soon))
                .map(due -> due.isAfter(today) ? due : today);
    }

    /** The renewal from this day, with the last plan's wishes, and an aim that has moved against the record. */
    public Question renewal(Books books, LocalDate from, Wishes wishes) {
        return new Question(
                books.factsFrom(from),
                wishes.aimingAt(PromiseRecord.aim(books.records())),
                books.runningFrom(firstDay));
    }
}

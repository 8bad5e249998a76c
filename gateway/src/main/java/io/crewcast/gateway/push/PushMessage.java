package io.crewcast.gateway.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Offer;
import io.crewcast.gateway.feed.BookedRound;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.BookingNotice;
import io.crewcast.platform.events.CancellationNotice;
import io.crewcast.platform.events.ContractNotice;
import io.crewcast.platform.events.OfferNotice;
import io.crewcast.platform.events.OpenShift;
import io.crewcast.platform.events.OpenShiftsNotice;
import io.crewcast.platform.events.ScheduleNotice;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a phone shows. A later message with the same tag takes the place of an earlier one. */
record PushMessage(String title, String body, String tag, String screen, Instant expiresAt) {
    /** A push service takes 4,096 bytes, and a character needs at most six in JSON. */
    private static final int LONGEST_BODY = 400;

    private static final Duration USUAL_LIFE = Duration.ofDays(1);
    private static final DateTimeFormatter START = DateTimeFormatter.ofPattern("EEE d MMM, HH:mm", Locale.ENGLISH);
    private static final String WEEK = "#/";

    PushMessage {
        body = body.codePointCount(0, body.length()) <= LONGEST_BODY
                ? body
                : body.substring(0, body.offsetByCodePoints(0, LONGEST_BODY)) + "…";
        tag = UUID.nameUUIDFromBytes(tag.getBytes(UTF_8)).toString();
    }

    /** Empty for what the worker did itself, or need not hear of at once. */
    static Optional<PushMessage> about(@Nullable Object notice, Instant sent) {
        Instant usual = sent.plus(USUAL_LIFE);
        if (notice instanceof OfferNotice offer && offer.state() == Offer.State.OPEN) {
            String title =
                    BookedRound.titleOf(offer.jobs().stream().map(Job::task).toList(), offer.tasks());
            return Optional.of(new PushMessage(
                    "An offer of " + price(offer.reward(), offer.currency()),
                    title + " at " + offer.site() + ". Answer now, before it goes.",
                    offer.round(),
                    WEEK,
                    offer.expiresAt()));
        }
        if (notice instanceof AssignmentNotice work) {
            return titleOf(work)
                    .map(title -> new PushMessage(
                            title, "See what to do at " + work.site() + ".", work.round(), WEEK, work.endsAt()));
        }
        if (notice instanceof OpenShiftsNotice open && !open.shifts().isEmpty()) {
            OpenShift first = open.shifts().get(0);
            return Optional.of(new PushMessage(
                    open.shifts().size() == 1 ? "An open shift" : open.shifts().size() + " open shifts",
                    shift(first.localStartsAt(), first.site()) + ", for " + price(first.payment(), first.currency())
                            + ".",
                    "open " + open.site(),
                    "#/open",
                    usual));
        }
        if (notice instanceof BookingNotice booking) {
            return titleOf(booking)
                    .map(title -> new PushMessage(
                            title,
                            shift(booking.localStartsAt(), booking.site()) + ".",
                            booking.id(),
                            WEEK,
                            booking.startsAt()));
        }
        if (notice instanceof ScheduleNotice change) {
            return Optional.of(new PushMessage(
                    "Your shifts have changed",
                    "See your week at " + change.site() + ".",
                    "schedule " + change.site(),
                    WEEK,
                    usual));
        }
        if (notice instanceof CancellationNotice gone) {
            return Optional.of(new PushMessage(
                    "A shift is cancelled", shift(gone.localStartsAt(), gone.site()) + ".", gone.round(), WEEK, usual));
        }
        if (notice instanceof ContractNotice contract) {
            return titleOf(contract)
                    .map(title ->
                            new PushMessage(title, "At " + contract.site() + ".", contract.contract(), WEEK, usual));
        }
        return Optional.empty();
    }

    static PushMessage reminderOf(BookedRound round) {
        return new PushMessage(
                "Your shift is coming up",
                "%s, %s. Check-in opens at %s."
                        .formatted(
                                round.title(),
                                shift(round.localStartsAt(), round.site()),
                                round.checkInOpensAt()
                                        .atOffset(round.localStartsAt().getOffset())
                                        .toLocalTime()
                                        .truncatedTo(ChronoUnit.MINUTES)),
                round.booking(),
                WEEK,
                round.startsAt());
    }

    private static Optional<String> titleOf(AssignmentNotice work) {
        return switch (work.state()) {
            case ASSIGNED -> Optional.of("You have work");
            case STANDBY -> Optional.of("You may go home");
            default -> Optional.empty();
        };
    }

    private static Optional<String> titleOf(BookingNotice booking) {
        return switch (booking.step()) {
            case BOOKED -> Optional.of("You are booked for a shift");
            case ASKED -> Optional.of("Can you work this shift?");
            case TAKEN_OFF -> Optional.of("You are no longer booked");
            case HANDED_OVER -> Optional.of("Someone has taken your shift");
            default -> Optional.empty();
        };
    }

    private static Optional<String> titleOf(ContractNotice contract) {
        return switch (contract.change()) {
            case OFFERED -> Optional.of("A contract for you");
            case SIGNED, EXTENDED -> Optional.of("You have new shifts");
            case TERMINATED -> Optional.of("Your contract has ended");
            default -> Optional.empty();
        };
    }

    private static String shift(OffsetDateTime start, String site) {
        return START.format(start) + " at " + site;
    }

    private static String price(Money amount, String currency) {
        return Coin.of(currency).written(amount) + " " + currency;
    }
}

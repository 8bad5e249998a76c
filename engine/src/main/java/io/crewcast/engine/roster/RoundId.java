package io.crewcast.engine.roster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names a round that may not have opened yet, and its bookings. Those are derived and not stored, so their ids are too. */
public record RoundId(String site, Instant startsAt) {

    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,15})\\.([\\w-]+)(\\.\\p{XDigit}+)?");

    public static RoundId of(Site site, DatedRound round) {
        return new RoundId(site.id(), round.startsAt().toInstant());
    }

    /** From its own text, or from the id of one of its bookings. */
    public static Optional<RoundId> in(String id) {
        Matcher parts = WRITTEN.matcher(id);
        try {
            return parts.matches()
                    ? Optional.of(new RoundId(
                            Require.id("site", new String(Base64.getUrlDecoder().decode(parts.group(2)), UTF_8)),
                            Instant.ofEpochMilli(Long.parseLong(parts.group(1)))))
                    : Optional.empty();
        } catch (IllegalArgumentException notOurs) {
            return Optional.empty();
        }
    }

    /** Sorts by time. */
    public String text() {
        return startsAt.toEpochMilli() + "."
                + Base64.getUrlEncoder().withoutPadding().encodeToString(site.getBytes(UTF_8));
    }

    /** It holds a hash of the worker, since an id ends up in logs. */
    public String bookingOf(String worker) {
        long hash = startsAt.toEpochMilli();
        for (int i = 0; i < worker.length(); i++) {
            hash = new SplittableRandom(hash + worker.charAt(i)).nextLong();
        }
        return text() + "." + Long.toHexString(hash);
    }
}

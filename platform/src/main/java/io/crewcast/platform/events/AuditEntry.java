package io.crewcast.platform.events;

import io.crewcast.engine.core.internal.NotPromised;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Who did what, and when.
 *
 * @param action what was done
 * @param by who did it, as the subject of the token; null where a rule of Crewcast's did it
 * @param at when it was done, in UTC
 * @param site the id of the site that it concerns; null unless there is just one
 * @param subject the id of the site, review, round, plan, contract, pay run, import or webhook; for a past round or a
 *     booking, the round's start; for a deletion, the worker; for an erasure, the alias
 * @param worker the id of the worker whom it concerns; null unless there is just one
 * @param note the reason or the details, in words; null if there are none
 * @param shadow whether it concerns a worker at a shadow site. Such an entry goes to no webhook.
 */
public record AuditEntry(
        AuditAction action,
        @Nullable String by,
        Instant at,
        @Nullable String site,
        String subject,
        @Nullable String worker,
        @Nullable String note,
        boolean shadow) {

    public AuditEntry(
            AuditAction action,
            @Nullable String by,
            Instant at,
            @Nullable String site,
            String subject,
            @Nullable String worker,
            @Nullable String note) {
        this(action, by, at, site, subject, worker, note, false);
    }

    public enum AuditAction {
        REVIEW_APPROVED,
        REVIEW_REJECTED,
        PAYMENT_ADJUSTED,
        ROUND_CANCELLED,
        PAST_ROUND_RULED,
        IMPORT_UNDONE,
        PLAN_SIGNED,
        CONTRACT_ACCEPTED,
        CONTRACT_DECLINED,
        CONTRACT_TERMINATED,
        WORKER_ERASED,
        PAY_RUN_CLOSED,
        PAY_RUN_PAID,
        WEBHOOK_ADDED,
        WEBHOOK_ROTATED,
        WEBHOOK_REMOVED,
        BOOKING_MADE,
        /** It was accepted, offered to the others, or kept. */
        BOOKING_CHANGED,
        BOOKING_ENDED,
        RULE_OVERRIDDEN,
        WORKER_DELETED,
        /** An operator sent a check-in, a completion or another of a worker's events. */
        REPORTED_FOR_WORKER,
        /** A live site became a shadow site. */
        SITE_SHADOWED,
        SITE_WENT_LIVE,
        /** The subject is the worker, or for a sheet, the site. */
        WORKER_INVITED,
        WORKER_SIGNED_OUT;

        /** Whether every reader of the trail knows it. The others are shown only to one who asks for all. */
        @NotPromised
        public boolean isBasic() {
            return compareTo(WEBHOOK_REMOVED) <= 0;
        }
    }
}

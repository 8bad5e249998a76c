package io.crewcast.platform.events;

import static io.crewcast.platform.events.Topic.CATALOGUE;
import static io.crewcast.platform.events.Topic.WORKER_EVENTS;
import static io.crewcast.platform.events.Topic.WORKER_NOTICES;

import io.crewcast.engine.bidding.BidSchedule;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.roster.BookingChange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Every type of event. */
public final class Events {
    public static final EventType<WorkerEvent.CheckIn> CHECK_IN =
            EventType.of("check-in", WORKER_EVENTS, WorkerEvent.CheckIn.class);
    public static final EventType<WorkerEvent.WorkloadReport> WORKLOAD =
            EventType.of("workload", WORKER_EVENTS, WorkerEvent.WorkloadReport.class);
    public static final EventType<WorkerEvent.OfferAnswer> OFFER_ANSWER =
            EventType.of("offer-answer", WORKER_EVENTS, WorkerEvent.OfferAnswer.class);
    public static final EventType<WorkerEvent.Completion> COMPLETION =
            EventType.of("completion", WORKER_EVENTS, WorkerEvent.Completion.class);
    public static final EventType<WorkerEvent.DropOut> WITHDRAWAL =
            EventType.of("withdrawal", WORKER_EVENTS, WorkerEvent.DropOut.class);
    public static final EventType<WorkerEvent.Dispute> DISPUTE =
            EventType.of("dispute", WORKER_EVENTS, WorkerEvent.Dispute.class);
    public static final EventType<RoundCommand> ROUND_COMMAND =
            EventType.of("round-command", WORKER_EVENTS, RoundCommand.class);

    public static final EventType<OfferNotice> OFFER = EventType.of("offer", WORKER_NOTICES, OfferNotice.class);
    public static final EventType<AssignmentNotice> ASSIGNMENT =
            EventType.of("assignment", WORKER_NOTICES, AssignmentNotice.class);
    public static final EventType<ReviewNotice> REVIEW = EventType.of("review", WORKER_NOTICES, ReviewNotice.class);
    public static final EventType<CancellationNotice> CANCELLATION =
            EventType.of("cancellation", WORKER_NOTICES, CancellationNotice.class);
    public static final EventType<ContractNotice> CONTRACT_CHANGE =
            EventType.of("contract-change", WORKER_NOTICES, ContractNotice.class);

    @NotPromised
    public static final EventType<BookingNotice> BOOKING = EventType.of("booking", WORKER_NOTICES, BookingNotice.class);

    @NotPromised
    public static final EventType<OpenShiftsNotice> OPEN_SHIFTS =
            EventType.of("open-shifts", WORKER_NOTICES, OpenShiftsNotice.class);

    @NotPromised
    public static final EventType<ScheduleNotice> SCHEDULE_CHANGE =
            EventType.of("schedule-change", WORKER_NOTICES, ScheduleNotice.class);

    @NotPromised
    public static final EventType<DirectionsNotice> DIRECTIONS =
            EventType.of("directions", WORKER_NOTICES, DirectionsNotice.class);

    @NotPromised
    public static final EventType<RoundOpened> ROUND_OPENED =
            EventType.of("round-opened", Topic.ROUND_OUTCOMES, RoundOpened.class);

    @NotPromised
    public static final EventType<RoundRiskNotice> ROUND_RISK =
            EventType.of("round-risk", Topic.SITE_NOTICES, RoundRiskNotice.class);

    public static final EventType<ShortfallNotice> SHORTFALL =
            EventType.of("shortfall", Topic.SITE_NOTICES, ShortfallNotice.class);
    public static final EventType<RenewalNotice> RENEWAL =
            EventType.of("renewal", Topic.SITE_NOTICES, RenewalNotice.class);
    public static final EventType<PayRunNotice> PAY_RUN =
            EventType.of("pay-run", Topic.SITE_NOTICES, PayRunNotice.class);
    public static final EventType<AuditEntry> AUDIT = EventType.of("audit", Topic.SITE_NOTICES, AuditEntry.class);

    /** An entry of the audit trail whose action a reader of {@link #AUDIT} may not know. */
    public static final EventType<AuditEntry> ACTIVITY = EventType.of("activity", Topic.SITE_NOTICES, AuditEntry.class);

    public static final EventType<Site> SITE = EventType.of("site", CATALOGUE, Site.class);
    public static final EventType<Task> TASK = EventType.of("task", CATALOGUE, Task.class);
    public static final EventType<Worker> WORKER = EventType.of("worker", CATALOGUE, Worker.class);
    public static final EventType<SiteWorkloads> WORKLOADS =
            EventType.of("site-workloads", CATALOGUE, SiteWorkloads.class);
    public static final EventType<SiteTurns> TURNS = EventType.of("site-turns", CATALOGUE, SiteTurns.class);
    public static final EventType<BidSchedule> BID_SCHEDULE =
            EventType.of("bid-schedule", CATALOGUE, BidSchedule.class);

    @NotPromised
    public static final EventType<BookingChange> BOOKING_CHANGE =
            EventType.of("booking-change", CATALOGUE, BookingChange.class);

    public static final EventType<Contract> CONTRACT = EventType.of("contract", Topic.CONTRACTS, Contract.class);

    public static final EventType<RoundOutcome> ROUND_OUTCOME =
            EventType.of("round-outcome", Topic.ROUND_OUTCOMES, RoundOutcome.class);
    public static final EventType<RoundCorrection> ROUND_CORRECTION =
            EventType.of("round-correction", Topic.ROUND_OUTCOMES, RoundCorrection.class);
    public static final EventType<PastOffer> OFFER_OUTCOME =
            EventType.of("offer-outcome", Topic.OFFER_OUTCOMES, PastOffer.class);

    /** The types that a worker may send. */
    public static final List<EventType<? extends WorkerEvent>> FROM_WORKERS =
            List.of(CHECK_IN, WORKLOAD, OFFER_ANSWER, COMPLETION, WITHDRAWAL, DISPUTE);

    public static final List<EventType<?>> ALL = List.of(
            CHECK_IN,
            WORKLOAD,
            OFFER_ANSWER,
            COMPLETION,
            ROUND_COMMAND,
            OFFER,
            ASSIGNMENT,
            SITE,
            TASK,
            WORKER,
            WORKLOADS,
            TURNS,
            BID_SCHEDULE,
            CONTRACT,
            ROUND_OUTCOME,
            OFFER_OUTCOME,
            WITHDRAWAL,
            DISPUTE,
            REVIEW,
            CANCELLATION,
            CONTRACT_CHANGE,
            SHORTFALL,
            RENEWAL,
            PAY_RUN,
            AUDIT,
            ROUND_CORRECTION,
            BOOKING,
            OPEN_SHIFTS,
            ROUND_RISK,
            ACTIVITY,
            BOOKING_CHANGE,
            SCHEDULE_CHANGE,
            DIRECTIONS,
            ROUND_OPENED);

    private static final Map<String, EventType<?>> BY_NAME =
            ALL.stream().collect(Collectors.toMap(EventType::name, type -> type));

    private Events() {}

    public static Optional<EventType<?>> find(Topic topic, String name) {
        return Optional.<EventType<?>>ofNullable(BY_NAME.get(name)).filter(type -> type.topic() == topic);
    }
}

package io.crewcast.gateway.sessions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.gateway.guard.Bodies;
import io.crewcast.gateway.sessions.Credentials.CredentialKind;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.InputStream;
import java.text.Collator;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A reply here holds secrets, so it is never kept for an Idempotency-Key. A request that is sent again makes new codes. */
@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Sessions")
public class InvitationResource {
    private static final int MOST_ON_A_SHEET = 2000;

    /** The worker has both devices at hand. */
    private static final Duration FOR_ANOTHER_DEVICE = Duration.ofMinutes(10);

    /**
     * An invitation for each of a site's workers.
     *
     * @param items the invitations, in the order of the workers' names
     * @param leftOut how many workers a manager may not invite, because they can also work at other sites
     */
    public record InvitationSheet(List<Invitation> items, int leftOut) {}

    private final Database database;
    private final Topics topics;
    private final Members members;
    private final PublicAddress address;
    private final Bodies bodies;
    private final Audit audit;
    private final Caller caller;
    private final SecurityIdentity identity;
    private final Clock clock;

    InvitationResource(
            Database database,
            Topics topics,
            Members members,
            PublicAddress address,
            Bodies bodies,
            Audit audit,
            Caller caller,
            SecurityIdentity identity,
            Clock clock) {
        this.database = database;
        this.topics = topics;
        this.members = members;
        this.address = address;
        this.bodies = bodies;
        this.audit = audit;
        this.caller = caller;
        this.identity = identity;
        this.clock = clock;
    }

    @POST
    @Path("workers/{worker}/invitations")
    @ResponseStatus(201)
    @Operation(summary = "Make a link that signs a worker in. It works once, within seven days.")
    public Invitation inviteWorker(
            @RestPath String worker, @RequestBody(description = Bodies.UNUSED) @Nullable InputStream body)
            throws IOException {
        bodies.discard(body);
        topics.awaitCaughtUp(Topic.CATALOGUE);
        Worker invited = database.call(tx -> Workers.named(tx, worker));
        var deed = new Audit.Deed(
                AuditAction.WORKER_INVITED, Eligibility.onlySite(invited).orElse(null), worker, worker, null);
        return invite(List.of(invited), CredentialKind.INVITATION.life, Optional.of(deed))
                .get(0);
    }

    @POST
    @Path("sites/{site}/invitations")
    @ResponseStatus(201)
    @Operation(summary = "Make such a link for each of a site's workers who has not left, up to 2,000")
    public InvitationSheet inviteSite(
            @RestPath String site, @RequestBody(description = Bodies.UNUSED) @Nullable InputStream body)
            throws IOException {
        bodies.discard(body);
        topics.awaitCaughtUp(Topic.CATALOGUE);
        List<Worker> all = database.call(tx -> {
            if (Catalogue.find(tx, Site.class, Keys.site(site)).isEmpty()) {
                throw Refusal.notFound("site", site);
            }
            return members.staying(tx, Catalogue.workersAt(tx, site));
        });
        List<Worker> own = all.stream()
                .filter(caller.scope()::owns)
                .sorted(Comparator.comparing(
                        worker -> requireNonNullElse(worker.name(), worker.id()), Collator.getInstance(Locale.ROOT)))
                .toList();
        if (own.size() > MOST_ON_A_SHEET) {
            throw Refusal.conflict("The site has " + own.size() + " workers, and a sheet holds " + MOST_ON_A_SHEET
                    + ". Invite them one by one.");
        }
        var deed = new Audit.Deed(AuditAction.WORKER_INVITED, site, site, null, "A sheet of " + own.size() + ".");
        return new InvitationSheet(
                invite(own, CredentialKind.INVITATION.life, Optional.of(deed)), all.size() - own.size());
    }

    @POST
    @Path("me/invitations")
    @ResponseStatus(201)
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(
            summary =
                    "Make a link that signs me in on another device, within ten minutes. It needs a session, and not a JWT.")
    public Invitation inviteMyself(@RequestBody(description = Bodies.UNUSED) @Nullable InputStream body)
            throws IOException {
        bodies.discard(body);
        // Or a token for an hour would buy a session that outlives the worker's account at its provider.
        if (SessionVerifier.sessionOf(identity).isEmpty()) {
            throw Refusal.conflict(
                    "You did not sign in with an invitation. Sign in on the other device as you did on this one.");
        }
        Worker me = database.call(tx -> Workers.named(tx, caller.id()));
        return invite(List.of(me), FOR_ANOTHER_DEVICE, Optional.empty()).get(0);
    }

    /** A sheet's QR codes take seconds to draw, so that is done after the commit. */
    private List<Invitation> invite(List<Worker> workers, Duration life, Optional<Audit.Deed> deed) {
        Instant expiresAt = clock.instant().plus(life);
        Map<String, Secret> codes = database.call(tx -> {
            deed.ifPresent(done -> audit.record(tx, caller.id(), done));
            return members.issue(
                    tx,
                    CredentialKind.INVITATION,
                    workers.stream().map(Worker::id).toList(),
                    life);
        });
        String page = address.of("/console/worker.html");
        return workers.stream()
                .map(worker -> Invitation.of(worker, page, requireNonNull(codes.get(worker.id())), expiresAt))
                .toList();
    }
}

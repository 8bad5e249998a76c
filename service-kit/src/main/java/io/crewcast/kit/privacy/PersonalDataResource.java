package io.crewcast.kit.privacy;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.Topic;
import io.quarkus.arc.All;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** One service's share of a worker's personal data. The gateway asks each service in turn. */
@Path(PersonalDataResource.PATH + "{worker}")
@RolesAllowed(Roles.OPERATOR)
public class PersonalDataResource {
    public static final String PATH = "/internal/personal-data/";

    private final Database database;
    private final Topics topics;
    private final Outbox outbox;
    private final List<PersonalData> holders;
    private final List<Subscriber> subscribers;

    PersonalDataResource(
            Database database,
            Topics topics,
            Outbox outbox,
            @All List<PersonalData> holders,
            @All List<Subscriber> subscribers) {
        this.database = database;
        this.topics = topics;
        this.outbox = outbox;
        this.holders = holders;
        this.subscribers = subscribers;
    }

    @GET
    @Operation(hidden = true)
    public Map<String, Object> export(@RestPath String worker) {
        Map<String, Object> data = new TreeMap<>();
        database.run(tx -> holders.forEach(holder -> data.putAll(holder.export(tx, worker))));
        return data;
    }

    @DELETE
    @Operation(hidden = true)
    public void erase(@RestPath String worker, @RestQuery String alias) {
        Erasure erasure = new Erasure(worker, Require.id("alias", alias));
        if (erasure.alias().equals(worker)) {
            throw new InvalidInput("alias", "must differ from the worker's id");
        }
        // A record that is still on its way would bring the worker back.
        topics.awaitCaughtUp(subscribers.stream().map(Subscriber::topic).toArray(Topic[]::new));
        database.run(tx -> {
            holders.forEach(holder -> holder.erase(tx, erasure));
            tx.execute("delete from inbox where sender = ?1", Received.senderFor(worker));
        });
        outbox.flush();
    }
}

package io.crewcast.kit.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Clashes;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.quarkus.arc.All;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/**
 * Decides what a manager may reach. A route is closed to it unless the route lists its role, and one of these holds:
 *
 * <ul>
 *   <li>the path names one of its sites, or something that belongs to one;
 *   <li>the path names a worker of one of its sites, who for a change must serve no other;
 *   <li>the path names nothing, and the route {@link AppliesScope}.
 * </ul>
 *
 * What lies at another site gets the same reply as what does not exist.
 */
class ManagerGuard {
    private final Caller caller;
    private final Database database;
    private final Topics topics;
    private final List<Owners> owners;
    private final boolean keepsACopy;

    ManagerGuard(
            Caller caller,
            Database database,
            Topics topics,
            @All List<Owners> owners,
            @All List<Subscriber> subscribers) {
        this.caller = caller;
        this.database = database;
        this.topics = topics;
        this.owners = owners;
        this.keepsACopy = subscribers.stream().anyMatch(subscriber -> subscriber.topic() == Topic.CATALOGUE);
    }

    @ServerRequestFilter
    void admit(ResourceInfo route, ContainerRequestContext request) {
        Method method = route.getResourceMethod();
        // It got into any other route by another role, as a manager who also works shifts does.
        if (!caller.isManager() || !listsManagers(method) || method.isAnnotationPresent(AppliesScope.class)) {
            return;
        }
        MultivaluedMap<String, String> path = request.getUriInfo().getPathParameters();
        if (path.containsKey("site")) {
            requireOwnSite("site", path.getFirst("site"), Optional.of(path.getFirst("site")));
        } else if (path.size() != 1) {
            throw new Refusal(
                    Problem.Kind.FORBIDDEN, "This route is not limited to a site, so it needs an operator.", null);
        } else if (path.containsKey("worker")) {
            requireOwnWorker(path.getFirst("worker"), request.getMethod());
        } else {
            path.forEach((kind, ids) -> requireOwnSite(kind, ids.get(0), siteOf(kind, ids.get(0))));
        }
    }

    /** A plan, an alert or a refusal may say in words which other site holds a worker. */
    @ServerResponseFilter
    void censor(ContainerResponseContext reply) {
        Object entity = reply.getEntity();
        boolean problem = reply.getStatus() == 409 && entity instanceof String;
        if ((problem || entity instanceof Record) && caller.isManager()) {
            JsonNode tree = problem ? Json.read((String) entity, JsonNode.class) : Json.MAPPER.valueToTree(entity);
            if (Json.write(tree).contains("for the same hours")) {
                reply.setEntity(
                        Json.write(withoutOtherSites(tree)),
                        reply.getEntityAnnotations(),
                        problem ? reply.getMediaType() : MediaType.APPLICATION_JSON_TYPE);
            }
        }
    }

    private static JsonNode withoutOtherSites(JsonNode node) {
        if (node instanceof ObjectNode fields) {
            fields.properties().forEach(field -> field.setValue(withoutOtherSites(field.getValue())));
        } else if (node instanceof ArrayNode items) {
            IntStream.range(0, items.size()).forEach(i -> items.set(i, withoutOtherSites(items.get(i))));
        }
        return node.isTextual() ? TextNode.valueOf(Clashes.withoutSites(node.textValue())) : node;
    }

    private static boolean listsManagers(Method method) {
        RolesAllowed roles = method.isAnnotationPresent(RolesAllowed.class)
                ? method.getAnnotation(RolesAllowed.class)
                : method.getDeclaringClass().getAnnotation(RolesAllowed.class);
        return roles != null && List.of(roles.value()).contains(Roles.MANAGER);
    }

    private Optional<String> siteOf(String kind, String id) {
        return database.call(tx -> owners.stream()
                .flatMap(each -> each.siteOf(tx, kind, id).stream())
                .findFirst());
    }

    private void requireOwnSite(String kind, String id, Optional<String> site) {
        if (site.filter(caller.scope()::includes).isEmpty()) {
            throw Refusal.notFound(kind, id);
        }
    }

    /** A PUT may add a worker, and its route checks the sites that it gives. */
    private void requireOwnWorker(String id, String method) {
        if (keepsACopy) {
            topics.awaitCaughtUp(Topic.CATALOGUE);
        }
        Optional<Worker> worker = database.call(tx -> Catalogue.find(tx, Worker.class, Keys.worker(id)));
        if (!method.equals("PUT") && worker.filter(caller.scope()::sees).isEmpty()) {
            throw Refusal.notFound("worker", id);
        }
        if (!method.equals("GET")) {
            worker.ifPresent(caller.scope()::requireToOwn);
        }
    }
}

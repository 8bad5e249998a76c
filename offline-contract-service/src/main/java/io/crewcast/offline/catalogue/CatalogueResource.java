package io.crewcast.offline.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Names;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.EntityTags;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.privacy.Owed;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.net.URLDecoder;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A PUT replaces the whole document, and a field that it leaves out takes its default. A PATCH changes only the fields that it gives, and a null there restores the default. */
@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Catalogue")
public class CatalogueResource {
    private final Database database;
    private final CatalogueWriter writer;
    private final Edits edits;
    private final EntityTags tags;
    private final Audit audit;
    private final Caller caller;
    private final Clock clock;

    CatalogueResource(
            Database database,
            CatalogueWriter writer,
            Edits edits,
            EntityTags tags,
            Audit audit,
            Caller caller,
            Clock clock) {
        this.tags = tags;
        this.audit = audit;
        this.caller = caller;
        this.database = database;
        this.writer = writer;
        this.edits = edits;
        this.clock = clock;
    }

    @GET
    @Path("sites")
    @Operation(summary = "List sites")
    @AppliesScope
    public Page<Site> listSites(@BeanParam Paging paging) {
        Scope scope = caller.scope();
        Function<Site, Object> key = site -> Keys.site(site.id());
        return scope.everywhere()
                ? page(Site.class, Keys.SITES, paging, key)
                : paging.of(
                        among(Site.class, scope.sites().stream().map(Keys::site), paging)
                                .limit(paging.fetch())
                                .toList(),
                        key,
                        clock);
    }

    @GET
    @Path("sites/{site}")
    @Operation(summary = "Show a site")
    public Site getSite(@RestPath String site) {
        return tags.tagged(database.<Site>call(tx -> CatalogueWriter.site(tx, site)));
    }

    @PUT
    @Path("sites/{site}")
    @Operation(summary = "Create or replace a site. It keeps its shifts, unless they are given.")
    @RequestBody(
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Site.class)))
    public Site putSite(@RestPath String site, @Nullable ObjectNode body) {
        return tags.tagged(changeSite(site, (tx, stored) -> {
            List<Shift> shifts = stored.map(Site::shifts).orElse(List.of());
            Site given = read(Site.named(site).withShifts(shifts), body, Site.class, Map.of("id", site));
            edits.putSites(tx, List.of(given));
            return given;
        }));
    }

    @PATCH
    @Path("sites/{site}")
    @Operation(summary = "Change some of a site's settings")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public Site patchSite(@RestPath String site, @Nullable ObjectNode body) {
        return tags.tagged(changeSite(site, (tx, stored) -> {
            Site old = stored.orElseThrow(() -> Refusal.notFound("site", site));
            Site changed = read(Site.named(site), merged(old, body), Site.class, Map.of("id", site));
            edits.putSites(tx, List.of(changed));
            return changed;
        }));
    }

    @DELETE
    @Path("sites/{site}")
    @Operation(summary = "Delete a site that has no tasks. Its history, rounds and payments stay.")
    @RolesAllowed(Roles.OPERATOR)
    public void deleteSite(@RestPath String site) {
        changeSite(site, (tx, stored) -> {
            edits.removeSite(tx, site);
            return true;
        });
    }

    @GET
    @Path("sites/{site}/tasks")
    @Operation(summary = "List a site's tasks")
    public Page<Task> listTasks(@RestPath String site, @BeanParam Paging paging) {
        database.call(tx -> CatalogueWriter.site(tx, site));
        return page(Task.class, Keys.tasksAt(site), paging, task -> Keys.task(site, task.id()));
    }

    @GET
    @Path("sites/{site}/tasks/{task}")
    @Operation(summary = "Show a task")
    public Task getTask(@RestPath String site, @RestPath String task) {
        return tags.tagged(database.<Task>call(tx -> task(tx, site, task)));
    }

    @PUT
    @Path("sites/{site}/tasks/{task}")
    @Operation(
            summary =
                    "Create or replace a task. It needs a qualityTarget and a budget. It keeps its demand, unless that is given.")
    @RequestBody(
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Task.class)))
    public Task putTask(@RestPath String site, @RestPath String task, @Nullable ObjectNode body) {
        return tags.tagged(changeTask(site, task, (tx, stored) -> storeTask(tx, site, task, stored, body)));
    }

    @PATCH
    @Path("sites/{site}/tasks/{task}")
    @Operation(summary = "Change some of a task's fields")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public Task patchTask(@RestPath String site, @RestPath String task, @Nullable ObjectNode body) {
        return tags.tagged(changeTask(
                site,
                task,
                (tx, stored) -> storeTask(
                        tx,
                        site,
                        task,
                        stored,
                        merged(stored.orElseThrow(() -> Refusal.notFound("task", task)), body))));
    }

    @DELETE
    @Path("sites/{site}/tasks/{task}")
    @Operation(summary = "Delete a task that no contract in force is solely for")
    public void deleteTask(@RestPath String site, @RestPath String task) {
        changeTask(site, task, (tx, stored) -> {
            edits.removeTask(tx, site, task);
            return true;
        });
    }

    @GET
    @Path("workers")
    @Operation(
            summary =
                    "List workers: all, those whose id starts with a prefix, those that a search finds, or those with some ids")
    @AppliesScope
    public Page<Worker> listWorkers(
            @QueryParam("prefix") @Nullable String prefix,
            @QueryParam("search") @Nullable String search,
            @QueryParam("id") List<String> ids,
            @BeanParam Paging paging) {
        Scope scope = caller.scope();
        if (!ids.isEmpty() && (prefix != null || search != null)) {
            throw new InvalidInput("id", "cannot be given together with prefix or search");
        }
        Predicate<String> matches = Names.matching(requireNonNullElse(search, ""));
        List<Worker> found = ids.isEmpty()
                ? database.call(tx -> Catalogue.searchWorkers(
                        tx,
                        Keys.worker(requireNonNullElse(prefix, "")),
                        worker -> scope.meets(worker.sites()) && matches.test(worker.text()),
                        paging.afterText(),
                        paging.fetch()))
                : among(Worker.class, ids.stream().map(Keys::worker), paging)
                        .filter(scope::sees)
                        .limit(paging.fetch())
                        .toList();
        return paging.of(found, worker -> Keys.worker(worker.id()), clock).map(scope::partOf);
    }

    @GET
    @Path("workers/{worker}")
    @Operation(summary = "Show a worker")
    public Worker getWorker(@RestPath String worker) {
        return tags.tagged(caller.scope().partOf(database.call(tx -> CatalogueWriter.worker(tx, worker))));
    }

    @PUT
    @Path("workers/{worker}")
    @Operation(
            summary =
                    "Create or replace a worker. It keeps its name, days off and availability, unless they are given. A contract at a site where it may no longer work is terminated.")
    @RequestBody(
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Worker.class)))
    public Worker putWorker(@RestPath String worker, @Nullable ObjectNode body) {
        return tags.tagged(changeWorker(worker, (tx, stored) -> {
            // These are the worker's own, and a system that knows nothing of them must not wipe them.
            Worker old = stored.orElse(Worker.named(worker));
            Worker kept = Worker.named(worker)
                    .withDaysOff(old.daysOff())
                    .withAvailable(old.available())
                    .withName(old.name());
            return storeWorker(tx, read(kept, body, Worker.class, Map.of("id", worker)));
        }));
    }

    @PATCH
    @Path("workers/{worker}")
    @Operation(summary = "Change some of a worker's fields")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public Worker patchWorker(@RestPath String worker, @Nullable ObjectNode body) {
        return tags.tagged(changeWorker(worker, (tx, stored) -> {
            Worker old = stored.orElseThrow(() -> Refusal.notFound("worker", worker));
            return storeWorker(tx, read(Worker.named(worker), merged(old, body), Worker.class, Map.of("id", worker)));
        }));
    }

    @DELETE
    @Path("workers/{worker}")
    @Operation(
            summary = "Delete a worker who has no contracts in force. Its past stays; see personal-data to erase that.")
    @Parameter(
            name = "unlessOwed",
            in = ParameterIn.QUERY,
            description = "Refuse while the worker is owed money",
            schema = @Schema(type = SchemaType.BOOLEAN))
    @RolesAllowed(Roles.OPERATOR)
    public void deleteWorker(
            @RestPath String worker, @Parameter(hidden = true) @HeaderParam(Owed.HEADER) @Nullable String owed) {
        String note = owed == null ? Owed.UNKNOWN : URLDecoder.decode(owed, UTF_8);
        changeWorker(worker, (tx, stored) -> {
            String site = Eligibility.onlySite(edits.removeWorker(tx, worker)).orElse(null);
            audit.record(tx, caller.id(), new Audit.Deed(AuditAction.WORKER_DELETED, site, worker, worker, note));
            return true;
        });
    }

    private Worker storeWorker(Tx tx, Worker worker) {
        caller.scope().requireToOwn(worker);
        edits.putWorkers(tx, List.of(worker));
        return worker;
    }

    private Task storeTask(Tx tx, String site, String task, Optional<Task> stored, @Nullable ObjectNode body) {
        Stream.of("qualityTarget", "budget")
                .forEach(field -> Require.present(field, body == null ? null : body.get(field)));
        List<Need> demand = stored.map(Task::demand).orElse(List.of());
        Task written = read(
                Task.named(site, task, 0, Money.ZERO).withDemand(demand),
                body,
                Task.class,
                Map.of("site", site, "id", task));
        Site settings = CatalogueWriter.site(tx, site);
        Task given = written.withDemand(written.demand().stream()
                .map(need -> demand.contains(need) ? need : Schedule.fitted(settings, need))
                .toList());
        edits.requireListedWorkers(tx, given, caller.scope());
        edits.putTasks(tx, List.of(given));
        return given;
    }

    static Task task(Tx tx, String site, String task) {
        return Catalogue.find(tx, Task.class, Keys.task(site, task)).orElseThrow(() -> Refusal.notFound("task", task));
    }

    /** The document that a PUT would need, to do what this patch asks. */
    private static ObjectNode merged(Record stored, @Nullable ObjectNode patch) {
        ObjectNode changes = JsonBodies.orEmpty(patch, ObjectNode.class);
        Json.requireKnownFields(changes, stored.getClass());
        ObjectNode document = Json.MAPPER.<ObjectNode>valueToTree(stored).setAll(changes);
        return document.removeNulls();
    }

    private <T> T changeSite(String site, BiFunction<Tx, Optional<Site>, T> work) {
        return writer.change(site, tx -> work.apply(tx, asLastRead(tx, Site.class, Keys.site(site))));
    }

    private <T> T changeTask(String site, String task, BiFunction<Tx, Optional<Task>, T> work) {
        return writer.change(site, tx -> work.apply(tx, asLastRead(tx, Task.class, Keys.task(site, task))));
    }

    private <T> T changeWorker(String worker, BiFunction<Tx, Optional<Worker>, T> work) {
        return writer.change(tx -> {
            Claims.workers(tx, List.of(worker));
            return work.apply(tx, asLastRead(tx, Worker.class, Keys.worker(worker)));
        });
    }

    /** The stored document, unless the request was made for another version of it. */
    private <T extends Record> Optional<T> asLastRead(Tx tx, Class<T> type, String key) {
        Optional<T> stored = Catalogue.find(tx, type, key);
        tags.requireUnchanged(stored);
        return stored;
    }

    /** Those of the keys that exist and lie after the cursor, in order. */
    private <T> Stream<T> among(Class<T> type, Stream<String> keys, Paging paging) {
        List<String> left = keys.filter(key -> key.compareTo(paging.afterText()) > 0)
                .sorted()
                .toList();
        return database.call(tx -> Catalogue.findAll(tx, type, left)).stream();
    }

    private <T> Page<T> page(Class<T> type, String prefix, Paging paging, Function<T, Object> key) {
        return paging.of(
                database.call(tx -> Catalogue.page(tx, type, prefix, paging.afterText(), paging.fetch())), key, clock);
    }

    /** A misspelt setting would silently take its default, so here an unknown field is refused. */
    static <T> T read(T defaults, @Nullable ObjectNode body, Class<T> type, Map<String, String> fromPath) {
        ObjectNode given = JsonBodies.orEmpty(body, ObjectNode.class);
        Json.requireKnownFields(given, type);
        fromPath.forEach((field, value) -> {
            if (given.has(field) && !value.equals(given.get(field).asText())) {
                throw new InvalidInput(field, "is " + given.get(field) + ", but the URL says '" + value + "'");
            }
        });
        return Json.readOver(defaults, given, type);
    }
}

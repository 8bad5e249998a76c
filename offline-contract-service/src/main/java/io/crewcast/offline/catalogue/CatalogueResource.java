package io.crewcast.offline.catalogue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.EntityTags;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.Keys;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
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
    private final Documents documents;
    private final Caller caller;
    private final Clock clock;

    CatalogueResource(
            Database database,
            CatalogueWriter writer,
            Edits edits,
            EntityTags tags,
            Documents documents,
            Caller caller,
            Clock clock) {
        this.tags = tags;
        this.documents = documents;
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
                ? documents.page(Site.class, Keys.SITES, paging, key)
                : paging.of(
                        documents
                                .among(Site.class, scope.sites().stream().map(Keys::site), paging)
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
            Site given = Documents.read(Site.named(site).withShifts(shifts), body, Site.class, Map.of("id", site));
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
            Site changed =
                    Documents.read(Site.named(site), Documents.merged(old, body), Site.class, Map.of("id", site));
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
        return documents.page(Task.class, Keys.tasksAt(site), paging, task -> Keys.task(site, task.id()));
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
                        Documents.merged(stored.orElseThrow(() -> Refusal.notFound("task", task)), body))));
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

    private Task storeTask(Tx tx, String site, String task, Optional<Task> stored, @Nullable ObjectNode body) {
        Stream.of("qualityTarget", "budget")
                .forEach(field -> Require.present(field, body == null ? null : body.get(field)));
        List<Need> demand = stored.map(Task::demand).orElse(List.of());
        Task written = Documents.read(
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

    private <T> T changeSite(String site, BiFunction<Tx, Optional<Site>, T> work) {
        return writer.change(site, tx -> work.apply(tx, documents.asLastRead(tx, Site.class, Keys.site(site))));
    }

    private <T> T changeTask(String site, String task, BiFunction<Tx, Optional<Task>, T> work) {
        return writer.change(site, tx -> work.apply(tx, documents.asLastRead(tx, Task.class, Keys.task(site, task))));
    }
}

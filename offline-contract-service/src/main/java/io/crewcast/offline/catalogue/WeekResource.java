package io.crewcast.offline.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import io.crewcast.kit.http.EntityTags;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** One shift, or one row of demand, at a time. They are stored inside their site and their task, whose tags are the ones to match. */
@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Catalogue")
public class WeekResource {

    /**
     * What a task needs in some rounds.
     *
     * @param shift a shift's name, or at a site with a schedule, a start time like 09:00; null for every shift
     * @param day a weekday like FRI, or a date at the site; null for every day
     * @param qualityTarget the quality wanted in those rounds; 0 means no work
     * @param budget the most that one such round should cost, in the site's currency. When it is null, the task's own
     *     is scaled with the target.
     */
    public record DemandRow(
            String task,
            @Nullable String shift,
            @Nullable String day,
            double qualityTarget,
            @Nullable Money budget) {

        static DemandRow of(String task, Need need) {
            return new DemandRow(task, need.shift(), need.day(), need.qualityTarget(), need.budget());
        }
    }

    private final Database database;
    private final CatalogueWriter writer;
    private final Edits edits;
    private final EntityTags tags;
    private final Clock clock;

    WeekResource(Database database, CatalogueWriter writer, Edits edits, EntityTags tags, Clock clock) {
        this.tags = tags;
        this.database = database;
        this.writer = writer;
        this.edits = edits;
        this.clock = clock;
    }

    @GET
    @Path("sites/{site}/shifts")
    @Operation(summary = "List a site's shifts, in the order of their starts")
    public Page<Shift> listShifts(@RestPath String site, @BeanParam Paging paging) {
        return page(
                database.call(tx -> CatalogueWriter.site(tx, site)).shifts().stream(),
                shift -> shift.start() + shift.id(),
                paging);
    }

    @PUT
    @Path("sites/{site}/shifts/{shift}")
    @Operation(summary = "Create or replace a shift. It needs days, a start and an end.")
    @RequestBody(
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Shift.class)))
    public Shift putShift(@RestPath String site, @RestPath String shift, @Nullable ObjectNode body) {
        ObjectNode given = JsonBodies.orEmpty(body, ObjectNode.class);
        Stream.of("days", "start", "end").forEach(field -> Require.present(field, given.get(field)));
        given.set("days", Json.MAPPER.valueToTree(weekdays(given.get("days"))));
        return writer.change(site, tx -> {
            Site settings = CatalogueWriter.site(tx, site);
            tags.requireUnchanged(Optional.of(settings));
            String name = named(settings, shift).map(Shift::id).orElse(shift);
            Shift read = Documents.read(
                    new Shift(name, List.of(Weekday.MON), "00:00", "00:00"), given, Shift.class, Map.of("id", name));
            edits.putSites(tx, List.of(settings.withShift(read)));
            return read;
        });
    }

    @DELETE
    @Path("sites/{site}/shifts/{shift}")
    @Operation(
            summary =
                    "Delete a shift, with the demand that names it. Its rounds stop, and the site's promises are void until it is planned again.")
    public void deleteShift(@RestPath String site, @RestPath String shift) {
        writer.change(site, tx -> {
            Site settings = CatalogueWriter.site(tx, site);
            tags.requireUnchanged(Optional.of(settings));
            Shift gone = named(settings, shift).orElseThrow(() -> Refusal.notFound("shift", shift));
            edits.putSites(
                    tx,
                    List.of(settings.withShifts(settings.shifts().stream()
                            .filter(each -> !each.equals(gone))
                            .toList())));
            return edits.putTasks(
                    tx,
                    Catalogue.tasksAt(tx, site).stream()
                            .map(task -> without(task, need -> gone.id().equals(need.shift())))
                            .toList());
        });
    }

    @GET
    @Path("sites/{site}/demand")
    @Operation(summary = "List what a site's tasks need in particular shifts and on particular days")
    public Page<DemandRow> listDemand(@RestPath String site, @BeanParam Paging paging) {
        List<Task> tasks = database.call(
                tx -> Catalogue.tasksAt(tx, CatalogueWriter.site(tx, site).id()));
        return page(
                tasks.stream().flatMap(task -> task.demand().stream().map(need -> DemandRow.of(task.id(), need))),
                row -> Keys.encode(row.task) + " " + new Need(row.shift, row.day, 0, null).rounds(),
                paging);
    }

    @PUT
    @Path("sites/{site}/tasks/{task}/demand")
    @Operation(summary = "Set what a task needs in a shift, on a weekday or date, or both. Its other demand stays.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = DemandRow.class)))
    public DemandRow putDemand(@RestPath String site, @RestPath String task, @Nullable ObjectNode body) {
        Require.present("qualityTarget", body == null ? null : body.get("qualityTarget"));
        DemandRow row =
                Documents.read(new DemandRow(task, null, null, 0, null), body, DemandRow.class, Map.of("task", task));
        return writer.change(site, tx -> {
            Need need = Schedule.fitted(
                    CatalogueWriter.site(tx, site), new Need(row.shift, row.day, row.qualityTarget, row.budget));
            Task stored = CatalogueResource.task(tx, site, task);
            tags.requireUnchanged(Optional.of(stored));
            edits.putTasks(
                    tx,
                    List.of(stored.withDemand(Stream.concat(stored.demand().stream(), Stream.of(need))
                            .toList())));
            return DemandRow.of(task, need);
        });
    }

    @DELETE
    @Path("sites/{site}/tasks/{task}/demand")
    @Operation(summary = "Delete the one row of a task's demand that has this shift and this day")
    public void deleteDemand(
            @RestPath String site,
            @RestPath String task,
            @RestQuery @Nullable String shift,
            @RestQuery @Nullable String day) {
        writer.change(site, tx -> {
            Site settings = CatalogueWriter.site(tx, site);
            String rounds = new Need(
                            shift == null
                                    ? null
                                    : Schedule.shiftNamed(settings, shift).orElse(shift),
                            day,
                            0,
                            null)
                    .rounds();
            Task stored = CatalogueResource.task(tx, site, task);
            tags.requireUnchanged(Optional.of(stored));
            if (edits.putTasks(tx, List.of(without(stored, need -> need.rounds().equals(rounds)))) == 0) {
                throw Refusal.notFound(
                        "demand for",
                        Stream.of(day, shift).filter(Objects::nonNull).collect(Collectors.joining(" ")));
            }
            return true;
        });
    }

    /** As a table's cell may have them, so that Mon-Fri will do. */
    private static List<Weekday> weekdays(JsonNode given) {
        String text = given.isArray()
                ? given.valueStream().map(JsonNode::asText).collect(Collectors.joining(";"))
                : given.asText();
        List<Weekday> days = Weekday.in(text);
        if (days.isEmpty()) {
            throw new InvalidInput(
                    "days", "is " + given + ", but must list weekdays such as MON, or ranges such as MON-FRI");
        }
        return days;
    }

    private static Optional<Shift> named(Site site, String name) {
        return site.shifts().stream().filter(shift -> shift.isNamed(name)).findFirst();
    }

    private static Task without(Task task, Predicate<Need> gone) {
        return task.withDemand(task.demand().stream().filter(gone.negate()).toList());
    }

    private <T> Page<T> page(Stream<T> all, Function<T, String> place, Paging paging) {
        String after = paging.afterText();
        return paging.of(
                all.filter(each -> place.apply(each).compareTo(after) > 0)
                        .sorted(Comparator.comparing(place))
                        .limit(paging.fetch())
                        .toList(),
                place::apply,
                clock);
    }
}

package io.crewcast.offline.imports;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Upload;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.catalogue.Edits;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.Table;
import io.crewcast.platform.tables.internal.CampaignImport;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

@Path("/v1/imports")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Imports")
public class ImportResource {
    private static final long LARGEST_BYTES = 256 << 20;
    private static final long LARGE_BYTES = 8 << 20;

    /** An import is read again if what it would write has been edited meanwhile. */
    private static final int MOST_READINGS = 5;

    /**
     * The imports that are running, and those that were made.
     *
     * @param running the imports that this instance is working on
     * @param items a page of the imports that were made, newest first
     */
    public record ImportActivity(
            List<TableProgress> running,
            List<PastImport> items,
            @Nullable String next) {}

    /**
     * How far a running import has come.
     *
     * @param table the table that is being read
     * @param rows how many of its rows have been read
     */
    public record TableProgress(String table, int rows) {}

    /** Also how to read an export. */
    public static class Settings extends TableParameters {
        @QueryParam("column")
        List<String> columns = List.of();

        @QueryParam("site")
        @Nullable
        String site;

        @QueryParam("time-zone")
        @Nullable
        String timeZone;

        @QueryParam("present")
        List<String> present = List.of();

        @QueryParam("round-times")
        @Nullable
        String roundTimes;

        @QueryParam("year")
        @Nullable
        String year;

        @QueryParam("keep-stray-dates")
        @Nullable
        String keepStrayDates;

        @Override
        @Nullable
        String option(String name) {
            return switch (name) {
                case "column" -> String.join("\n", columns);
                case "site" -> site;
                case "time-zone" -> timeZone;
                case "present" -> String.join(",", present);
                case "round-times" -> roundTimes;
                case "year" -> year;
                case "keep-stray-dates" -> keepStrayDates;
                default -> super.option(name);
            };
        }
    }

    /** An import is held in memory from its reading to its writing, so large ones take turns. */
    private final Semaphore largeImports = new Semaphore(1);

    private final Map<Object, TableProgress> running = new ConcurrentHashMap<>();
    private final CatalogueWriter writer;
    private final Import.Targets targets;
    private final Database database;
    private final Undoing undoing;
    private final Caller caller;

    ImportResource(
            CatalogueWriter writer,
            Edits edits,
            Statistics statistics,
            Outbox outbox,
            Clock clock,
            Database database,
            Undoing undoing,
            Caller caller) {
        this.database = database;
        this.undoing = undoing;
        this.caller = caller;
        this.writer = writer;
        this.targets = new Import.Targets(edits, statistics, outbox, clock);
    }

    @POST
    @Path("{table}")
    @Operation(
            summary =
                    "Import one table: sites, shifts, workers, tasks, demand, capabilities, history or offers. The body is the CSV, TSV, xlsx, xls or ods file. History may be another tool's export.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_OCTET_STREAM,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    public ImportResult importTable(@RestPath String table, @BeanParam Settings settings, @Nullable InputStream body)
            throws IOException {
        Table which = Table.labelled(table);
        try (Upload upload = Upload.of(requireNonNullElse(body, InputStream.nullInputStream()), LARGEST_BYTES)) {
            return load(Map.of(which, new CampaignImport.Source(upload.file(), table)), settings);
        }
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Import several tables, all or none. Each file's part is named for its table.")
    public ImportResult importTables(@RestForm(FileUpload.ALL) List<FileUpload> files, @BeanParam Settings settings) {
        Map<Table, CampaignImport.Source> sources = new EnumMap<>(Table.class);
        for (FileUpload file : files) {
            if (sources.put(
                            Table.labelled(file.name()),
                            new CampaignImport.Source(file.uploadedFile(), file.fileName()))
                    != null) {
                throw new InvalidInput(file.name(), "is given twice");
            }
        }
        if (sources.isEmpty()) {
            throw new InvalidInput("the body", "holds no file");
        }
        return load(sources, settings);
    }

    @GET
    @Operation(summary = "The imports that were made, newest first, and how far a running one has got")
    public ImportActivity importProgress(@BeanParam Paging paging) {
        Page<PastImport> made = paging.of(
                database.call(tx -> ImportLog.before(tx, paging.afterNumber(Long.MAX_VALUE), paging.fetch())),
                PastImport::id,
                targets.clock());
        return new ImportActivity(List.copyOf(running.values()), made.items(), made.next());
    }

    @POST
    @Path("{import}/undo")
    @Operation(summary = "Undo an import. What has been edited or built on since is kept, and the reply says so.")
    public PastImport undoImport(@PathParam("import") String id) {
        return writer.change(tx -> {
            undoing.undo(tx, id, caller.id());
            return ImportLog.find(tx, id);
        });
    }

    private ImportResult load(Map<Table, CampaignImport.Source> sources, Settings settings) {
        ReadOptions options = settings.options();
        boolean large = sources.values().stream()
                        .mapToLong(source -> source.file().toFile().length())
                        .sum()
                > LARGE_BYTES;
        int places = large ? 1 : 0;
        largeImports.acquireUninterruptibly(places);
        Object ticket = new Object();
        try {
            for (int tries = 0; tries < MOST_READINGS; tries++) {
                CheckedImport checked = new CheckedImport(sources, options, database.call(tx -> stored(tx, ticket)));
                Optional<ImportResult> result = writer.change(tx -> checked.claim(tx)
                        ? new Import(tx, targets, caller.id()).write(checked, settings.dryRun)
                        : Optional.empty());
                if (result.isPresent()) {
                    return result.get();
                }
            }
            throw Refusal.conflict(
                    "Sites, tasks or workers of this import kept changing while it was read. Nothing was imported. Send it again.");
        } finally {
            running.remove(ticket);
            largeImports.release(places);
        }
    }

    private CampaignImport.Setting stored(Tx tx, Object ticket) {
        return new CampaignImport.Setting(
                Catalogue.under(tx, Site.class, Keys.SITES),
                Catalogue.under(tx, Worker.class, Keys.WORKERS),
                Catalogue.under(tx, Task.class, Keys.TASKS),
                targets.clock().instant(),
                Schedule::of,
                (table, rows) -> running.put(ticket, new TableProgress(table.label(), rows)));
    }
}

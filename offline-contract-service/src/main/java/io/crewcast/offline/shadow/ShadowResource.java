package io.crewcast.offline.shadow;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.internal.Days;
import io.crewcast.engine.shadow.Actual;
import io.crewcast.engine.shadow.Comparison;
import io.crewcast.engine.shadow.ShadowReport;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Upload;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.history.PastRounds;
import io.crewcast.offline.imports.TableParameters;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.offline.store.ShadowRounds;
import io.crewcast.platform.tables.Layout;
import io.crewcast.platform.tables.Layouts;
import io.crewcast.platform.tables.Row;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.TableReport;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Statistics")
public class ShadowResource {
    private static final int MOST_ROWS = 100_000;
    private static final long LARGEST_BYTES = 8 << 20;

    /**
     * What was understood of a platform's own figures.
     *
     * @param dryRun whether nothing was kept
     * @param changed how many rows were new or different
     * @param report how the file was read
     */
    public record ImportedActuals(boolean dryRun, int changed, TableReport report) {}

    private final Database database;

    ShadowResource(Database database) {
        this.database = database;
    }

    @GET
    @Path("sites/{site}/shadow-report")
    @Operation(
            summary =
                    "What Crewcast would have done in a site's shadow rounds between two of its dates, by default in all of them, beside what happened")
    public ShadowReport getShadowReport(
            @RestPath String site,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("to") @Nullable LocalDate to) {
        return database.call(tx -> {
            Site own = CatalogueWriter.site(tx, site);
            ShadowRounds.Period period = period(own, from, to);
            Comparison comparison = new Comparison(
                    own,
                    fewEnough(ShadowRounds.tasks(tx, period, MOST_ROWS + 1)),
                    PastRounds.observed(tx, own),
                    fewEnough(ShadowRounds.actuals(tx, period, MOST_ROWS + 1)));
            return comparison.report(ShadowRounds.booked(tx, site, comparison.starts()));
        });
    }

    @POST
    @Path("sites/{site}/actuals")
    @Operation(
            summary =
                    "Import what your own system paid and covered, for the shadow report. The body is a table with round_start, task, paid and covered.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_OCTET_STREAM,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    public ImportedActuals importActuals(
            @RestPath String site, @BeanParam TableParameters reading, @Nullable InputStream body) throws IOException {
        Layout<Actual> layout =
                database.call(tx -> Layouts.actuals(CatalogueWriter.site(tx, site), Catalogue.tasksAt(tx, site)));
        try (Upload upload = Upload.of(requireNonNullElse(body, InputStream.nullInputStream()), LARGEST_BYTES);
                TableReader<Actual> table = TableReader.open(upload.file(), "actuals", layout, reading.options())) {
            List<Actual> rows =
                    table.next(MOST_ROWS + 1).stream().map(Row::value).toList();
            if (rows.size() > MOST_ROWS) {
                throw new InvalidInput("actuals", "has more than " + MOST_ROWS + " rows. Send it in parts");
            }
            table.requireClean();
            return new ImportedActuals(reading.dryRun(), store(site, rows, reading.dryRun()), table.report());
        }
    }

    @DELETE
    @Path("sites/{site}/actuals")
    @Operation(summary = "Remove the imported figures between two of a site's dates, by default all of them")
    public void deleteActuals(
            @RestPath String site,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("to") @Nullable LocalDate to) {
        database.run(tx -> ShadowRounds.removeActuals(tx, period(CatalogueWriter.site(tx, site), from, to)));
    }

    private int store(String site, List<Actual> rows, boolean dryRun) {
        return database.call(tx -> {
            Claims.site(tx, site);
            if (dryRun) {
                tx.rollBackAtEnd();
            }
            return ShadowRounds.putActuals(tx, CatalogueWriter.site(tx, site).id(), rows);
        });
    }

    private static ShadowRounds.Period period(Site site, @Nullable LocalDate from, @Nullable LocalDate to) {
        Days.requireSpan(from, to);
        return new ShadowRounds.Period(
                site.id(),
                requireNonNullElse(from, LocalDate.of(1900, 1, 1))
                        .atStartOfDay(site.zone())
                        .toInstant(),
                requireNonNullElse(to, LocalDate.of(9000, 1, 1))
                        .plusDays(1)
                        .atStartOfDay(site.zone())
                        .toInstant());
    }

    private static <T> List<T> fewEnough(List<T> rows) {
        if (rows.size() > MOST_ROWS) {
            throw new InvalidInput("from", "and to span more than " + MOST_ROWS + " task-rounds. Ask for fewer days");
        }
        return rows;
    }
}

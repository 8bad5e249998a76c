package io.crewcast.platform.tables;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.week.Weekday;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a campaign as the CSV files that {@link CampaignFolder} reads. */
public final class CampaignWriter {
    private CampaignWriter() {}

    public static void write(Campaign campaign, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Table table : Table.values()) {
            if ((table == Table.SHIFTS || table == Table.DEMAND)
                    && lines(campaign, table).findAny().isEmpty()) {
                Files.deleteIfExists(folder.resolve(table.label() + ".csv"));
                continue;
            }
            try (Writer out = Files.newBufferedWriter(folder.resolve(table.label() + ".csv"))) {
                out.write(CsvExport.line(
                        table.columns().stream().map(Column::name).toArray()));
                for (Iterator<String> lines = lines(campaign, table).iterator(); lines.hasNext(); ) {
                    out.write(lines.next());
                }
            }
        }
    }

    private static Stream<String> lines(Campaign campaign, Table table) {
        return switch (table) {
            case SITES -> campaign.sites().stream().map(site -> CsvExport.line(Columns.SITES.cells(site)));
            case WORKERS -> campaign.workers().stream().map(worker -> CsvExport.line(Columns.WORKERS.cells(worker)));
            case TASKS -> campaign.tasks().stream().map(CampaignWriter::task);
            case CAPABILITIES ->
                campaign.tasks().stream()
                        .flatMap(task -> task.capabilities().stream()
                                .map(row -> CsvExport.line(
                                        row.worker(), task.id(), row.quality(), row.cost(), task.site())));
            case SHIFTS ->
                campaign.sites().stream()
                        .flatMap(site -> site.shifts().stream()
                                .map(shift -> CsvExport.line(
                                        site.id(),
                                        shift.id(),
                                        shift.days().stream().map(Weekday::name).collect(Collectors.joining(";")),
                                        shift.start(),
                                        shift.end(),
                                        shift.payFactor())));
            case DEMAND ->
                campaign.tasks().stream()
                        .flatMap(task -> task.demand().stream()
                                .map(need -> CsvExport.line(
                                        task.site(),
                                        task.id(),
                                        need.shift(),
                                        need.day(),
                                        need.qualityTarget(),
                                        need.budget())));
            case HISTORY ->
                campaign.history().stream()
                        .map(row -> CsvExport.line(
                                row.roundStart(), row.site(), row.worker(), row.workload(), row.present()));
            case OFFERS ->
                campaign.offers().stream()
                        .map(row -> CsvExport.line(
                                row.worker(),
                                row.reward(),
                                row.accepted(),
                                row.distance(),
                                row.task(),
                                row.time(),
                                row.group(),
                                row.site()));
        };
    }

    private static String task(Task task) {
        Position at = task.position();
        return CsvExport.line(
                task.id(),
                task.site(),
                task.qualityTarget(),
                task.budget(),
                task.maxShortfallRisk(),
                task.maxOverrunRisk(),
                task.priority(),
                at == null ? null : at.latitude(),
                at == null ? null : at.longitude(),
                task.value(),
                task.difficulty(),
                task.effort(),
                task.deadline(),
                task.title(),
                task.instructions(),
                task.address(),
                task.from(),
                task.until());
    }
}

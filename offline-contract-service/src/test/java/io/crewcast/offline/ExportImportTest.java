package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.miachm.sods.Sheet;
import com.github.miachm.sods.SpreadSheet;
import io.crewcast.cli.client.Api;
import io.crewcast.engine.round.Phase;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;

class ExportImportTest {
    private static final Api OPERATOR = Running.operator();

    @Test
    void anExportBringsItsSiteAndWorkersAndUndoingItTakesThemAway() {
        String register = "Code,16/03/2026,17/03/2026,18/03/2026\nexported-1,P,A,P\nexported-2,P,P,H\n";
        String route = "/imports/history?site=exported&time-zone=Asia/Tokyo&column=worker%3DCode&present=P";
        assertProblem(attempt(OPERATOR, "POST", "/imports/history", register), 400, "history, row 1:");

        JsonNode made = send(route, register);

        assertThat(made.requiredAt("/tables/0/report/export/presences").asInt()).isEqualTo(4);
        assertThat(OPERATOR.get("/sites/exported").required("timeZone").asText())
                .isEqualTo("Asia/Tokyo");
        assertThat(texts(OPERATOR.get("/sites/exported/statistics").required("workers"), "attended"))
                .containsExactly("2", "2");
        assertThat(send(route, register).required("id").isNull())
                .as("a repeat changes nothing")
                .isTrue();
        assertThat(OPERATOR.list("/imports").get(0).required("options").toString())
                .contains("worker=Code", "DMY");

        assertThat(undo(made).required("kept")).isEmpty();
        assertProblem(attempt(OPERATOR, "GET", "/sites/exported", ""), 404, "site");
        assertProblem(attempt(OPERATOR, "GET", "/workers/exported-1", ""), 404, "worker");
        assertThat(undo(made).hasNonNull("undoneAt")).isTrue();
    }

    @Test
    void undoingPutsBackWhatWasWrittenOverButNotOverALaterChange() {
        TestSite site = new TestSite(3, Map.of()).withTask("count", 1, 10).withHistory(0.8);
        JsonNode history = OPERATOR.list("/imports").get(0);
        JsonNode before = OPERATOR.get(site.path("/statistics"));
        JsonNode correction = site.importTable(
                "history",
                "round_start,site,worker,present\n"
                        + site.workers.stream()
                                .flatMap(worker -> Stream.of("02-27", "02-28", "03-05")
                                        .map(day -> "2026-%sT18:00Z,%s,%s,%s\n"
                                                .formatted(day, site.id, worker, day.equals("03-05"))))
                                .collect(Collectors.joining()));
        JsonNode costs = site.importTable(
                "workers", "worker,cost\n" + site.workers.get(0) + ",7\n" + site.workers.get(1) + ",7\n");
        site.patch("/workers/" + site.workers.get(1), Map.of("cost", 9));
        assertThat(OPERATOR.get(site.path("/statistics"))).isNotEqualTo(before);

        assertThatThrownBy(() -> undo(history)).hasMessageContaining("Undo that first");
        undo(correction);
        assertThat(undo(costs).required("kept").toString()).contains("edited since: 1");

        assertThat(OPERATOR.get(site.path("/statistics"))).isEqualTo(before);
        assertThat(site.workers)
                .map(worker ->
                        OPERATOR.get("/workers/" + worker).required("cost").asInt())
                .containsExactly(2, 9, 2);
    }

    @Test
    void whatWasSignedOrPlayedSinceOutlivesTheUndoing() {
        TestSite site = new TestSite(8, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        List<JsonNode> imports = OPERATOR.list("/imports");
        List<String> crew = site.planAndSign();
        site.kafka()
                .send(
                        Events.ROUND_OUTCOME,
                        site.id,
                        new RoundOutcome(
                                site.id,
                                "played",
                                Phase.SETTLED,
                                Instant.now(),
                                Instant.parse("2026-02-28T18:00:00Z"),
                                site.workers.stream()
                                        .limit(4)
                                        .map(worker -> new RoundOutcome.Attendee(worker, null))
                                        .toList(),
                                List.of(),
                                List.of()));
        site.phone(site.workers.get(0))
                .await(
                        "/me/attendance",
                        Running.PATIENCE,
                        mine -> mine.requiredAt("/sites/0/rounds/0").hasNonNull("round"));

        undo(imports.get(0));
        undo(imports.get(1));

        assertThat(texts(OPERATOR.list(site.path("/past-rounds?all=true")), "present"))
                .containsExactly("4");
        assertThat(texts(OPERATOR.list("/workers?prefix=" + site.id + "-"), "id"))
                .containsExactlyElementsOf(
                        Stream.concat(crew.stream(), site.workers.stream().limit(4))
                                .distinct()
                                .sorted()
                                .toList());
        assertThat(OPERATOR.get(site.path("/risk")).required("alert").asText()).contains("taken back");
    }

    @Test
    void undoingEndsAndNarrowsNoContract() {
        TestSite home = new TestSite(6, Map.of());
        TestSite site = new TestSite(0, Map.of("crew", "POOLED", "expectedAttendance", 0.9)).withTask("own", 1, 60);
        JsonNode lent = site.importTable(
                "workers",
                home.workers.stream()
                        .map(worker -> worker + "," + site.id)
                        .collect(Collectors.joining("\n", "worker,sites\n", "\n")));
        JsonNode task = site.importTable("tasks", "task,site,quality_target,budget\nextra," + site.id + ",1,60\n");
        site.planAndSign();
        List<JsonNode> contracts = OPERATOR.list(site.path("/contracts"));

        assertThat(undo(task).required("kept")).hasSize(1);
        assertThat(undo(lent).required("kept").toString()).contains("have contracts there: " + contracts.size());

        assertThat(OPERATOR.list(site.path("/contracts"))).isNotEmpty().isEqualTo(contracts);
    }

    @Test
    void anExportKeepsItsDatesWhenItsSiteGetsAZoneAndItsWorkersMayWorkAtASecondSite() {
        String log = "user,time\nzoned-1,2026-03-16 09:00\nzoned-1,2026-03-16 13:00\nzoned-1,2026-03-17 09:00\n";
        String route = "/imports/history?site=zoned&round-times=09:00,13:00";
        send(route, log);
        assertThat(send(route + "&time-zone=Asia/Tokyo", log).required("id").isNull())
                .isTrue();

        OPERATOR.put("/sites/zoned", Map.of("timeZone", "America/New_York"));

        assertThat(send(route, log).required("id").isNull()).isTrue();
        assertThat(texts(OPERATOR.list("/sites/zoned/past-rounds?all=true"), "startsAt"))
                .containsExactly("2026-03-17T09:00:00-04:00", "2026-03-16T13:00:00-04:00", "2026-03-16T09:00:00-04:00");
        JsonNode second = send("/imports/history?site=zoned-too", log);
        assertThat(OPERATOR.get("/workers/zoned-1").required("sites")).hasSize(2);
        undo(second);
        assertThat(OPERATOR.get("/workers/zoned-1").required("sites")).hasSize(1);
    }

    @Test
    void daysThatAreGroupedAnewAreNotStoredTwice() {
        String route = "/imports/history?site=regrouped&time-zone=Asia/Tokyo";
        String last = "user,time\nregrouped-1,2026-03-16 08:00\nregrouped-1,2026-03-17 08:00\n";
        String next = "user,time\nregrouped-1,2026-03-17 08:00\nregrouped-1,2026-03-18 08:00\n";
        JsonNode daily = send(route, last);

        assertRegrouped(
                route + "&round-times=08:00&dryRun=true",
                next,
                "already holds 2026-03-17 to 2026-03-17 at regrouped, with round-times daily");
        assertRegrouped(route + "&round-times=08:00", next, "stored twice");
        assertThat(OPERATOR.list("/sites/regrouped/past-rounds?all=true")).hasSize(2);

        undo(daily);
        send(route + "&round-times=08:00", next);
        assertRegrouped(route, last, "Set round-times to 08:00");
        assertRegrouped(route + "&round-times=12:00", next + "regrouped-3,2026-03-18 12:00\n", "stored twice");
        send(route + "&round-times=08:00,22:00", last);
        send(route + "&round-times=17:00", "user,time\nregrouped-2,2026-03-17 17:00\n");
        assertThat(OPERATOR.list("/sites/regrouped/past-rounds?all=true")).hasSize(4);
    }

    @Test
    void aYearIsRememberedWithItsLayout() {
        JsonNode made = send("/imports/history?site=yearless&year=2026", "Name,3/16,3/17,3/18\nyearless-1,P,A,P\n");

        assertThat(made.requiredAt("/tables/0/report/export/from").asText()).isEqualTo("2026-03-16");
        assertThat(OPERATOR.list("/imports").get(0).requiredAt("/options/year").asText())
                .isEqualTo("2026");
    }

    /** The packaged service has its own versions of what the workbooks' libraries need. */
    @Test
    void anXlsAndAnOdsWorkbookAreRead() throws IOException {
        List<List<String>> rows = List.of(List.of("Rider", "Date"), List.of("workbook-1", "2026-03-16"));
        ByteArrayOutputStream xls = new ByteArrayOutputStream();
        ByteArrayOutputStream ods = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet();
            for (List<String> cells : rows) {
                HSSFRow row = sheet.createRow(rows.indexOf(cells));
                cells.forEach(text -> row.createCell(cells.indexOf(text)).setCellValue(text));
            }
            book.write(xls);
        }
        SpreadSheet book = new SpreadSheet();
        book.appendSheet(new Sheet("Log", 2, 2));
        book.getSheet(0)
                .getDataRange()
                .setValues(rows.stream().flatMap(List::stream).toArray());
        book.save(ods);

        for (ByteArrayOutputStream file : List.of(xls, ods)) {
            JsonNode read = OPERATOR.post(
                    "/imports/history?site=workbook&dryRun=true",
                    "application/octet-stream",
                    HttpRequest.BodyPublishers.ofByteArray(file.toByteArray()));
            assertThat(read.requiredAt("/tables/0/report/export/presences").asInt())
                    .isEqualTo(1);
        }
    }

    private static void assertRegrouped(String route, String text, String reason) {
        var reply = attempt(OPERATOR, "POST", route, text);
        assertProblem(reply, 409, "round-times");
        assertThat(reply.body()).contains(reason);
    }

    private static JsonNode send(String route, String text) {
        return OPERATOR.post(route, "text/csv", HttpRequest.BodyPublishers.ofString(text));
    }

    private static JsonNode undo(JsonNode made) {
        return OPERATOR.post("/imports/" + made.required("id").asText() + "/undo");
    }
}

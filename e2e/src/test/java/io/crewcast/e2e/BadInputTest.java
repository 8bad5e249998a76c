package io.crewcast.e2e;

import static io.crewcast.e2e.Running.attempt;
import static io.crewcast.e2e.Running.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.client.Importer;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.ReadOptions;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    private static TestSite site;

    @BeforeAll
    static void createSite() {
        site = new TestSite(2, Map.of()).withTask("count", 1, 10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            PUT  | /sites/SITE/tasks/t       | {"budget":5}                                        | 400 | qualityTarget
            PUT  | /sites/SITE/tasks/t       | {"qualityTarget":1,"budget":5.001}                  | 400 | budget
            PUT  | /sites/SITE/tasks/t       | {"qualityTarget":1,"budget":5,"maxShortfallRisk":10} | 400 | maxShortfallRisk
            PUT  | /sites/nowhere/tasks/t    | {"qualityTarget":1,"budget":5}                      | 404 | site
            PUT  | /sites/SITE               | {"schedule":"often"}                                | 400 | schedule
            PUT  | /sites/SITE               | {"timeZone":"Mars/Olympus"}                         | 400 | timeZone
            PUT  | /sites/SITE               | {"polcy":"COVER"}                                   | 400 | polcy
            PUT  | /sites/SITE               | {"policy":"BEST"}                                   | 400 | policy
            PUT  | /sites/SITE               | {"staff":                                           | 400 | JSON
            PUT  | /sites/SITE               | [1]                                                 | 400 | JSON
            PUT  | /workers/a%00b            | {}                                                  | 400 | the URL
            POST | /sites/SITE/rounds        | {"startsAt":"tomorrow"}                             | 400 | startsAt
            POST | /sites/SITE/rounds        | {"endsAt":"2020-01-01T00:00:00Z"}                   | 400 | endsAt
            POST | /sites/SITE/plans         | {"objective":"CHEAP"}                               | 400 | objective
            POST | /sites/SITE/plans         | {"pins":[{"worker":"nobody","task":"count"}]}       | 400 | pins[0].worker
            POST | /solve/contracts          | {"workers":3}                                       | 400 | workers
            POST | /solve/sudoku             | {}                                                  | 400 | kind
            POST | /events                   | {"specversion":"1.0","id":"1","source":"s","type":"x","data":{}} | 400 | type
            POST | /events                   | [{"specversion":"1.0","id":"1","source":"s","type":"io.crewcast.workload.v1","data":{"site":"s","round":"r","worker":"w","workload":-1}}] | 400 | [0].data.workload
            GET  | /sites?limit=many         | ~~                                                  | 400 | limit
            GET  | /payments?cursor=%21      | ~~                                                  | 400 | cursor
            GET  | /rounds/none              | ~~                                                  | 404 | round
            GET  | /nothing                  | ~~                                                  | 404 | route
            """)
    void aFaultGetsAProblemThatNamesItsField(String method, String path, String body, int status, String field) {
        JsonNode before = site.operator.get(site.path(""));
        HttpResponse<String> reply =
                attempt(site.operator, method, path.replace("SITE", site.id), body, "Content-Type", "application/json");

        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(json(reply).get("field").asText()).as(reply.body()).isEqualTo(field);
        assertThat(site.operator.get(site.path(""))).isEqualTo(before);
        assertThat(site.operator.list(site.path("/tasks"))).hasSize(1);
    }

    @Test
    void oneBadRowStopsEveryTableOfAnImport(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("workers.csv"), "worker,sites\nnewcomer," + site.id + "\n");
        Files.writeString(
                folder.resolve("history.csv"),
                "round_start,site,worker\n2026-01-01T10:00Z,S,newcomer\n2026-01-01T10:00Z,S,stranger\n"
                        .replace(",S,", "," + site.id + ","));

        assertThatThrownBy(() -> Importer.load(site.operator, folder, ReadOptions.DETECT, false, step -> {}))
                .hasMessageContainingAll("history.csv", "row 3", "stranger");
        assertThat(attempt(site.operator, "GET", "/workers/newcomer", "").statusCode())
                .isEqualTo(404);
    }

    @Test
    void aDryRunKeepsNothingAndARepeatAddsNothing() {
        String offers = "worker,reward,accepted\nW,3,yes\nW,3,yes\n".replace("W", site.workers.get(0));
        assertThat(site.importTable("offers?dryRun=true", offers)
                        .at("/tables/0/changed")
                        .asInt())
                .isEqualTo(2);
        assertThat(site.importTable("offers", offers).at("/tables/0/changed").asInt())
                .isEqualTo(2);
        assertThat(site.importTable("offers", offers).at("/tables/0/changed").asInt())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"007", "a/b c+d%2F", "Zoë 山田", "<b>'); drop table catalogue; --", "a;b?c#d"})
    void anIdStaysText(String id) {
        site.operator.put(Api.path("/workers/%s", id), Map.of("sites", List.of(site.id)));
        assertThat(site.operator.get(Api.path("/workers/%s", id)).get("id").asText())
                .isEqualTo(id);
        assertThat(site.fate(id, site.checkIn(site.open(), id)).get("fate").asText())
                .isEqualTo("APPLIED");
    }

    @Test
    void anEventThatCannotApplyIsKeptWithItsReason() {
        String worker = site.workers.get(0);
        String round = site.open();
        assertThat(site.fate(worker, site.checkIn("no-such-round", worker))
                        .get("reason")
                        .asText())
                .contains("no round");
        assertThat(site.fate(worker, site.complete(round, worker)).get("reason").asText())
                .contains("no assignment");
        assertThat(site.fate("stranger", site.checkIn(round, "stranger"))
                        .get("reason")
                        .asText())
                .contains("no worker");
        assertThat(site.operator.get("/rounds/" + round).at("/events/rejected").asInt())
                .isEqualTo(2);
    }

    @Test
    void onlyThoseWhoWorkAtTheSiteOnThatDayMayCheckIn() {
        TestSite elsewhere = new TestSite(1, Map.of());
        site.operator.put("/workers/gone", Map.of("sites", List.of(site.id), "left", "2020-01-01"));
        site.operator.put("/workers/early", Map.of("sites", List.of(site.id), "joined", "2099-01-01"));
        site.operator.put("/workers/dated", Map.of("sites", List.of(site.id), "joined", "2020-01-01"));
        String next = site.open();

        assertThat(Stream.of(elsewhere.workers.get(0), "gone", "early", "dated")
                        .map(worker -> site.fate(worker, site.checkIn(next, worker))
                                .get("fate")
                                .asText()))
                .containsExactly("REJECTED", "REJECTED", "REJECTED", "APPLIED");
    }

    @Test
    void whatIsPastALimitIsRefusedByName() {
        Api phone = site.phone(site.workers.get(1));
        assertThat(attempt(phone, "POST", "/events", " ".repeat(2 << 20)).body())
                .contains("too-large", "1 MB");
        assertThat(attempt(phone, "POST", "/events", Json.write(Collections.nCopies(1001, 0)))
                        .body())
                .contains("too-large", "1000");
        assertThat(attempt(phone, "POST", "/events", "[".repeat(5000)).body()).contains("invalid-input", "nesting");

        var event = Api.event(Events.CHECK_IN, new WorkerEvent.CheckIn(site.id, "r", site.workers.get(1), null, null));
        HttpResponse<String> flood = attempt(phone, "POST", "/events", Json.write(Collections.nCopies(500, event)));
        assertThat(flood.statusCode()).isEqualTo(429);
        assertThat(flood.headers().firstValue("Retry-After")).isPresent();
    }
}

package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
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
            POST | /sites/SITE/plans         | {"objective":"CHEAP"}                               | 400 | objective
            POST | /sites/SITE/plans         | {"pins":[{"worker":"nobody","task":"count"}]}       | 400 | pins[0].worker
            POST | /solve/contracts          | {"workers":3}                                       | 400 | workers
            POST | /solve/sudoku             | {}                                                  | 400 | kind
            GET  | /sites?limit=many         | ~~                                                  | 400 | limit
            """)
    void aFaultGetsAProblemThatNamesItsField(String method, String path, String body, int status, String field) {
        JsonNode before = site.operator.get(site.path(""));
        assertProblem(
                attempt(site.operator, method, path.replace("SITE", site.id), body, "Content-Type", "application/json"),
                status,
                field);
        assertThat(site.operator.get(site.path(""))).isEqualTo(before);
        assertThat(site.operator.list(site.path("/tasks"))).hasSize(1);
    }

    @Test
    void aChangeIsPublishedOnceAndADeletionAsATombstone() {
        String worker = site.id + "-passing";
        site.withWorker(worker, Map.of("cost", 3)).withWorker(worker, Map.of("cost", 3));
        site.operator.delete("/workers/" + worker);

        assertThat(site.kafka().readAll(Topic.CATALOGUE))
                .filteredOn(record -> new String(record.key(), UTF_8).equals(Keys.worker(worker)))
                .extracting(record -> record.value() == null
                        ? null
                        : Json.read(record.value(), Worker.class).cost())
                .containsExactly(3.0, null);
    }

    @Test
    void aSitesWorkersAreThoseWhoListItOrListNone() {
        TestSite own = new TestSite(1, Map.of());
        own.withWorker("both", Map.of("sites", List.of(site.id, own.id), "left", "2020-01-01"))
                .withWorker("anywhere", Map.of());
        JsonNode workers = own.operator.get(own.path("/statistics")).required("workers");
        own.operator.delete("/workers/anywhere");

        assertThat(texts(workers, "worker")).containsExactly("anywhere", "both", own.workers.get(0));
    }

    @Test
    void aRowThatLacksASettingIsReadOverTheDefaults() throws Exception {
        TestSite old = new TestSite(0, Map.of("staff", 3, "maxWaves", 1));
        try (var database = old.installation.connect("offline");
                var statement = database.createStatement()) {
            statement.execute(
                    "update catalogue set body = body - 'maxWaves' - 'policy' where key = 'site/" + old.id + "'");
        }

        Site read = Json.read(old.operator.get(old.path("")), Site.class);
        assertThat(List.of(read.staff(), read.maxWaves(), read.policy())).isEqualTo(List.of(3, 5, PolicyKind.COVER));
    }

    @Test
    void aNameIsSearchedPageByPageAndSurvivesAPutThatDoesNotKnowOfIt() {
        TestSite site = new TestSite(6, Map.of()).withTask("count", 1, 40).withHistory(0.8);
        String plan = site.plan(Map.of()).required("id").asText();
        site.importTable(
                "workers",
                "Worker,Name\n"
                        + site.workers.stream().map(id -> id + ",Zoë Åkesson\n").collect(Collectors.joining()));
        assertThat(site.operator
                        .post("/plans/" + plan + "/sign")
                        .required("state")
                        .asText())
                .as("a name outdates no plan")
                .isEqualTo("SIGNED");
        site.withWorker(site.workers.get(0), Map.of("sites", List.of(site.id)));

        String search = "/workers?limit=4&search=AKESS%20zoe";
        JsonNode first = site.operator.get(search);
        assertThat(Running.texts(first.required("items"), "id")).isEqualTo(site.workers.subList(0, 4));
        assertThat(site.operator
                        .get(search + "&cursor=" + first.required("next").asText())
                        .required("items"))
                .hasSize(2);
        assertThat(Running.texts(site.operator.list("/workers?id=nobody&id=" + site.workers.get(0)), "name"))
                .containsExactly("Zoë Åkesson");
    }
}

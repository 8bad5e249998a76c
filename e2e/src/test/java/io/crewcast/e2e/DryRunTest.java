package io.crewcast.e2e;

import static io.crewcast.testkit.Running.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DryRunTest {
    private static final Set<String> CHANGING_NOTHING = Set.of("predictAcceptance", "solve");

    @Test
    void aRoundIsShownAsItWouldBeAndNothingOpens() {
        TestSite site = new TestSite(6, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        List<String> crew = site.planAndSign();
        String asked = "{\"startsAt\": \"2026-03-01T18:00:00Z\"";

        for (HttpResponse<String> reply : List.of(
                Running.attempt(site.operator, "POST", site.path("/rounds?dryRun=true"), asked + "}"),
                Running.attempt(site.operator, "POST", site.path("/rounds"), asked + ", \"dryRun\": true}"))) {
            JsonNode round = Running.json(reply);
            assertThat(reply.statusCode()).isEqualTo(200);
            assertThat(round.required("dryRun").asBoolean()).isTrue();
            assertThat(Running.texts(round.required("booked"), "worker")).containsExactlyInAnyOrderElementsOf(crew);
            assertProblem(
                    Running.attempt(
                            site.operator,
                            "GET",
                            "/rounds/" + round.required("id").asText(),
                            ""),
                    404,
                    "round");
        }
        for (String query : List.of("dry_run=true", "dryrun=true", "dryRun", "dryRun=1", "dryRun=false&dryRun=true")) {
            assertThat(Running.attempt(site.operator, "POST", site.path("/rounds?" + query), "")
                            .statusCode())
                    .as(query)
                    .isEqualTo(400);
        }
        assertThat(site.operator.list(site.path("/rounds"))).isEmpty();

        assertThat(Running.attempt(site.operator, "POST", site.path("/rounds?dryRun=false"), asked + "}")
                        .statusCode())
                .isEqualTo(201);
        assertThat(Running.attempt(site.operator, "POST", site.path("/rounds?dryRun=true"), asked + "}")
                        .statusCode())
                .isEqualTo(409);
    }

    @Test
    void everyRouteThatChangesSomethingHasADryRunOrRefusesOne() {
        JsonNode paths = Json.read(Running.fetch(Running.operator().gateway().resolve("/q/openapi")), JsonNode.class)
                .required("paths");
        List<String> refusing = new ArrayList<>();
        paths.properties()
                .forEach(route -> route.getValue().properties().forEach(method -> {
                    JsonNode operation = method.getValue();
                    if (method.getKey().equals("get")) {
                        return;
                    }
                    String id = operation.required("operationId").asText();
                    boolean harmless = CHANGING_NOTHING.contains(id)
                            || operation.findValuesAsText("name").contains("dryRun");
                    Api caller = Running.find(operation, "/security").toString().contains("worker")
                            ? Running.phone("nobody")
                            : Running.operator();
                    String path = route.getKey().substring("/v1".length()).replaceAll("\\{\\w+}", "0");
                    HttpResponse<String> reply = Running.attempt(
                            caller, method.getKey().toUpperCase(Locale.ROOT), path + "?dryRun=true", "");
                    assertThat(reply.body().contains("has no dry run"))
                            .as(id + " " + reply.body())
                            .isEqualTo(!harmless);
                    if (!harmless) {
                        assertProblem(reply, 400, "dryRun");
                        refusing.add(id);
                    }
                }));
        assertThat(refusing).hasSizeGreaterThan(40);
    }

    @Test
    void soDoesABodyThatAsksForOne() {
        TestSite site = new TestSite(6, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        String plan = "/plans/" + site.plan(Map.of()).required("id").asText();

        assertProblem(
                Running.attempt(site.operator, "POST", plan + "/sign", "{\"note\": {\"a\": [1]}, \"dryRun\": true}"),
                400,
                "dryRun");
        assertThat(site.operator.get(plan + "?dryRun=true").required("state").asText())
                .isEqualTo("READY");
        assertThat(site.operator
                        .post(plan + "/sign", Map.of("dryRun", false))
                        .required("state")
                        .asText())
                .isEqualTo("SIGNED");
    }
}

package io.crewcast.gateway;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import java.lang.reflect.RecordComponent;
import java.sql.Connection;
import java.sql.Statement;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingTest {
    @ParameterizedTest
    @CsvSource({
        "/sites/a%2Fb/plans?limit=5, OFFLINE",
        "/workers/w, OFFLINE",
        "/me, OFFLINE",
        "/me/contracts, OFFLINE",
        "/me/days-off, OFFLINE",
        "/me/reviews, ONLINE",
        "/pay-runs/r, ONLINE",
        "/sites/s/rounds, ONLINE",
        "/workers/w/earnings, ONLINE",
        "/events/e, ONLINE",
        "/workers/w/behaviour, BEHAVIOUR",
        "/models, BEHAVIOUR"
    })
    void aRequestReachesTheServiceThatOwnsItsRouteAsItWasWritten(String path, Part owner) {
        JsonNode asked = Alone.OPERATOR.get(path);

        assertThat(asked.required("service").asText()).isEqualTo(owner.name());
        assertThat(asked.required("target").asText()).isEqualTo("/v1" + path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            PUT  | /workers/a%00b            | {}                                                  | 400 | the URL
            POST | /events                   | {"specversion":"1.0","id":"1","source":"s","type":"x","data":{}} | 400 | type
            POST | /events                   | [{"specversion":"1.0","id":"1","source":"s","type":"io.crewcast.workload.v1","data":{"site":"s","round":"r","worker":"w","workload":-1}}] | 400 | [0].data.workload
            GET  | /nothing                  | ~~                                                  | 404 | route
            """)
    void aFaultGetsAProblemThatNamesItsField(String method, String path, String body, int status, String field) {

        assertProblem(attempt(Alone.OPERATOR, method, path, body, "Content-Type", "application/json"), status, field);
    }

    @Test
    void aRepeatedPostGetsItsFirstReplyAndAnotherBodyIsRefused() {
        String[] key = {"Idempotency-Key", "routing"};
        JsonNode first = json(attempt(Alone.OPERATOR, "POST", "/sites/s/plans", "{}", key));

        assertThat(first.required("body").asText()).isEqualTo("{}");
        assertThat(json(attempt(Alone.OPERATOR, "POST", "/sites/s/plans", "{}", key)))
                .isEqualTo(first);
        assertProblem(attempt(Alone.OPERATOR, "POST", "/sites/s/plans", "{\"seed\":2}", key), 422, "Idempotency-Key");
    }

    @Test
    void theConsolesFormHasEverySettingOfASite() {
        JsonNode form = Json.read(
                Running.fetch(Alone.OPERATOR.gateway().resolve("/console/settings-form.json")), JsonNode.class);

        assertThat(form.findValuesAsText("name"))
                .as("each component of Site but its id and shifts needs a @Setting")
                .containsExactlyInAnyOrderElementsOf(Stream.of(Site.class.getRecordComponents())
                        .skip(1)
                        .map(RecordComponent::getName)
                        .filter(name -> !name.equals("shifts"))
                        .toList());
        assertThat(form.findValues("choices")).contains(Json.MAPPER.valueToTree(PolicyKind.values()));
    }

    @Test
    void anOutageSignsNoWorkerOut() throws Exception {
        Api phone = new Api(Alone.OPERATOR.gateway(), "ccs_unknown", true);
        try (Connection server = Alone.GATEWAY.connect("postgres");
                Statement statement = server.createStatement()) {
            statement.execute("alter database gateway allow_connections false");
            try {
                statement.execute("select pg_terminate_backend(pid) from pg_stat_activity where datname = 'gateway'");
                assertThat(attempt(phone, "GET", "/me/offers", "").statusCode()).isEqualTo(503);
            } finally {
                statement.execute("alter database gateway allow_connections true");
            }
        }
        await().until(() -> attempt(phone, "GET", "/me/offers", "").statusCode() == 401);
    }
}

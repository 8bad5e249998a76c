package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.cli.client.Api;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;

/** Signs workers in as a phone would. */
final class Invited {
    private Invited() {}

    static String code(TestSite site, String worker) {
        return site.operator
                .post(Api.path("/workers/%s/invitations", worker))
                .required("code")
                .asText();
    }

    static HttpResponse<String> redeem(String code, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        Running.operator().gateway().resolve("/v1/sessions"))
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(Map.of("code", code))));
        return Api.exchange(headers.length == 0 ? request : request.headers(headers));
    }

    static Api signIn(TestSite site, String worker) {
        return with(redeem(code(site, worker)));
    }

    static Api with(HttpResponse<String> session) {
        assertThat(session.statusCode()).as(session.body()).isEqualTo(201);
        return new Api(
                Running.operator().gateway(),
                Running.json(session).required("token").asText(),
                true);
    }

    static int statusOf(Api phone) {
        return Running.attempt(phone, "GET", "/me/offers", "").statusCode();
    }
}

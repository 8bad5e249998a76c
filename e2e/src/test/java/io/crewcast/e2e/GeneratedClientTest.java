package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import io.crewcast.client.ApiClient;
import io.crewcast.client.ApiException;
import io.crewcast.client.api.CatalogueApi;
import io.crewcast.client.api.EventsApi;
import io.crewcast.client.api.ImportsApi;
import io.crewcast.client.api.LedgerApi;
import io.crewcast.client.api.RoundsApi;
import io.crewcast.client.api.WorkerApi;
import io.crewcast.client.model.AssignmentNotice;
import io.crewcast.client.model.CheckIn;
import io.crewcast.client.model.CloudEvent;
import io.crewcast.client.model.CloudEventData;
import io.crewcast.client.model.Completion;
import io.crewcast.client.model.LedgerLine;
import io.crewcast.client.model.OfferAnswer;
import io.crewcast.client.model.OfferNotice;
import io.crewcast.client.model.PaymentKind;
import io.crewcast.client.model.Phase;
import io.crewcast.client.model.ProblemDetails;
import io.crewcast.client.model.RoundRequest;
import io.crewcast.client.model.RoundView;
import io.crewcast.client.model.Site;
import io.crewcast.client.model.SitePatch;
import io.crewcast.client.model.Task;
import io.crewcast.client.model.Worker;
import io.crewcast.client.model.WorkerPatch;
import io.crewcast.testkit.Running;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Uses the client that the build generates from {@code docs/openapi.json}, and no other way to the gateway. */
class GeneratedClientTest {
    private final ApiClient operator = client("operator", "tests");
    private final CatalogueApi catalogue = new CatalogueApi(operator);
    private final RoundsApi rounds = new RoundsApi(operator);

    @Test
    void aRoundIsPlayedAndPaid() throws Exception {
        String site = "generated";
        String worker = "generated-w1";
        catalogue.putSite(
                site, new Site().timeZone("Europe/Paris").currency("EUR").offerSeconds(600), null);
        catalogue.putTask(site, "shelves", new Task().qualityTarget(1.0).budget(new BigDecimal("20.50")), null);
        for (String each : List.of(worker, "generated-w2")) {
            catalogue.putWorker(each, new Worker().cost(4.0).sites(List.of(site)), null);
        }
        ApiClient phone = client("worker", worker);
        WorkerApi me = new WorkerApi(phone);

        String round = rounds.openRound(site, new RoundRequest(), null, null).getId();
        report(
                phone,
                "check-in",
                new CloudEventData(new CheckIn().site(site).round(round).worker(worker)));
        rounds.closeCheckIn(round, null);

        OfferNotice offer = await().until(() -> me.myOffers(null, null, null).getItems(), items -> !items.isEmpty())
                .get(0);
        report(
                phone,
                "offer-answer",
                new CloudEventData(new OfferAnswer()
                        .site(site)
                        .round(round)
                        .worker(worker)
                        .offer(offer.getOffer())
                        .accept(true)));
        AssignmentNotice work = await().until(
                        () -> me.myAssignments(null, null, null).getItems(), items -> !items.isEmpty())
                .get(0);
        assertThat(work.getOffer()).isEqualTo(offer.getOffer());
        report(
                phone,
                "completion",
                new CloudEventData(new Completion().site(site).round(round).worker(worker)));

        RoundView settled = await().until(() -> rounds.getRound(round), now -> now.getPhase() == Phase.SETTLED);
        assertThat(settled.getDeadline()).isNull();
        assertThat(settled.getTasks().get(0).getBudget()).isEqualByComparingTo("20.50");
        List<LedgerLine> lines = new LedgerApi(operator)
                .exportPayments(null, null, null, null, null, round, null, null, null, null, null, null)
                .getItems();
        assertThat(lines).singleElement().satisfies(line -> {
            assertThat(line.getWorker()).isEqualTo(worker);
            assertThat(line.getKind()).isEqualTo(PaymentKind.OFFER);
            assertThat(line.getAmount()).isEqualByComparingTo(offer.getReward());
        });
        assertThat(me.myEarnings(null, null).getOwed().get("EUR")).isEqualByComparingTo(offer.getReward());
    }

    @Test
    void aPatchChangesOnlyWhatItSetsAndNullRestoresADefault() throws Exception {
        String site = "generated-patch";
        catalogue.putSite(site, new Site().currency("EUR").maxWaves(2).termDays(28), null);

        Site changed =
                catalogue.patchSite(site, new SitePatch().offerSeconds(90).maxWaves(null), null);

        assertThat(changed)
                .extracting(Site::getCurrency, Site::getTermDays, Site::getOfferSeconds, Site::getMaxWaves)
                .containsExactly("EUR", 28, 90, 5);
    }

    @Test
    void aListThatIsNotSetIsNotSent() throws Exception {
        String worker = "generated-away";
        LocalDate dayOff = LocalDate.of(2099, 1, 5);
        catalogue.putWorker(
                worker, new Worker().sites(List.of("generated-nowhere")).daysOff(List.of(dayOff)), null);

        catalogue.putWorker(worker, new Worker().sites(List.of("generated-nowhere")), null);

        assertThat(catalogue
                        .patchWorker(worker, new WorkerPatch().cost(3.0), null)
                        .getDaysOff())
                .containsExactly(dayOff);
    }

    @Test
    void aTableIsImported() throws Exception {
        String csv = "site,currency\ngenerated-import,EUR\n";

        new ImportsApi(operator)
                .importTable(
                        "sites", csv, null, null, null, null, null, null, null, null, null, null, null, null, null);

        assertThat(catalogue.getSite("generated-import").getCurrency()).isEqualTo("EUR");
    }

    @Test
    void aRefusalIsAProblem() {
        assertThatExceptionOfType(ApiException.class)
                .isThrownBy(() -> catalogue.putSite("generated-refused", new Site().confidence(95.0), null))
                .satisfies(refusal -> assertThat(operator.getObjectMapper()
                                .readValue(refusal.getResponseBody(), ProblemDetails.class)
                                .getField())
                        .isEqualTo("confidence"));
    }

    private static void report(ApiClient phone, String type, CloudEventData data) throws ApiException {
        CloudEvent event = new CloudEvent()
                .specversion("1.0")
                .id(UUID.randomUUID().toString())
                .source("/generated")
                .type("io.crewcast." + type + ".v1")
                .data(data);
        assertThat(new EventsApi(phone).sendEvents(event, null).getAccepted()).isOne();
    }

    private static ApiClient client(String role, String subject) {
        var access = Running.client(Running.installation(), role, subject);
        ApiClient client = new ApiClient()
                .setRequestInterceptor(request -> request.header("Authorization", "Bearer " + access.token()));
        client.updateBaseUri(access.gateway().toString());
        return client;
    }
}

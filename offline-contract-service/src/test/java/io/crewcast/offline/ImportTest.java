package io.crewcast.offline;

import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.cli.client.Importer;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    private static TestSite site;

    @BeforeAll
    static void createSite() {
        site = new TestSite(2, Map.of()).withTask("count", 1, 10);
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
                        .requiredAt("/tables/0/changed")
                        .asInt())
                .isEqualTo(2);
        assertThat(site.importTable("offers", offers)
                        .requiredAt("/tables/0/changed")
                        .asInt())
                .isEqualTo(2);
        assertThat(site.importTable("offers", offers)
                        .requiredAt("/tables/0/changed")
                        .asInt())
                .isZero();
    }

    @Test
    void anOfferIsLearnedAtItsOwnSiteOrElseAtItsWorkersOnlyOne() {
        String worker = site.workers.get(1);
        site.importTable("offers", "worker,reward,accepted,site\nW,3,yes,elsewhere\nW,4,no,\n".replace("W", worker));

        assertThat(site.kafka().readAll(Topic.OFFER_OUTCOMES))
                .map(record -> Json.read(record.value(), PastOffer.class))
                .filteredOn(offer -> offer.worker().equals(worker))
                .map(PastOffer::site)
                .containsExactly("elsewhere", site.id);
    }

    @Test
    void aColumnThatIsLeftOutKeepsItsValueForMoreWorkersThanOneReadHolds() {
        TestSite large = new TestSite(4500, Map.of());
        String ids = "worker\n" + String.join("\n", large.workers);

        assertThat(large.importTable("workers", ids)
                        .requiredAt("/tables/0/changed")
                        .asInt())
                .isZero();
        assertThat(texts(large.operator.get(large.path("/statistics")).required("workers"), "worker"))
                .containsExactlyElementsOf(large.workers.stream().sorted().toList());
    }

    @Test
    void aScheduleThatCouldNotRunIsRefusedByItsRow() {
        assertThatThrownBy(() -> site.importTable("sites", "site,schedule\nsound,0 9 * * *\nodd,often\n"))
                .hasMessageContainingAll("row 3", "schedule", "often");
    }
}

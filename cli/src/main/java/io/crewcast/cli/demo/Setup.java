package io.crewcast.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.client.Importer;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.CampaignWriter;
import io.crewcast.platform.tables.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** What an operator does between rounds: import, plan, sign, renew. */
public record Setup(Api operator, Consumer<String> progress) {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    public void load(Campaign known) throws IOException {
        Path folder = Files.createTempDirectory("crewcast-demo");
        try {
            CampaignWriter.write(known, folder);
            Importer.load(operator, folder, ReadOptions.DETECT, false, progress);
        } finally {
            DataFolder.deleteTree(folder);
        }
        progress.accept(String.format(
                Locale.ROOT,
                "Imported %d tasks, %,d workers and %,d rows of history",
                known.tasks().size(),
                known.workers().size(),
                known.history().size()));
    }

    /** A site that has a signed plan already is left as it is. */
    public void planAndSign(String site, LocalDate from, Duration timeLimit) throws IOException {
        if (risk(site).get("tasks").isEmpty()) {
            SitePlan signed = sign(operator.post(
                    Api.path("/sites/%s/plans", site),
                    Map.of("from", from, "timeLimitSeconds", timeLimit.toMillis() / 1000.0)));
            progress.accept("Signed %d contracts at %s, which guarantee %s"
                    .formatted(signed.contracts().size(), site, guarantees(signed)));
        }
    }

    /** Signs each renewal that is due by this day, and says how many. A replay outruns the service's clock, so it has to ask. */
    public int renewUpTo(Site site, LocalDate day) throws IOException {
        int renewals = 0;
        while (site.renewal() != RenewalKind.MANUAL) {
            LocalDate due =
                    LocalDate.parse(risk(site.id()).required("renewalDue").asText());
            if (due.isAfter(day)) {
                break;
            }
            SitePlan signed = sign(operator.post(Api.path("/sites/%s/renewals", site.id()), Map.of("from", due)));
            progress.accept("Renewed %s from %s with %d new contracts, which guarantees %s"
                    .formatted(site.id(), due, signed.newContracts().size(), guarantees(signed)));
            renewals++;
        }
        return renewals;
    }

    private SitePlan sign(JsonNode queued) throws IOException {
        String plan = Api.path("/plans/%s", queued.get("id").asText());
        JsonNode job = operator.await(plan, PATIENCE, seen -> seen.hasNonNull("result") || seen.hasNonNull("failure"));
        if (job.hasNonNull("failure")) {
            throw new IOException("The plan for " + job.get("site").asText() + " failed: "
                    + job.get("failure").asText());
        }
        return Json.read(operator.post(plan + "/sign").get("result"), SitePlan.class);
    }

    private JsonNode risk(String site) {
        return operator.get(Api.path("/sites/%s/risk", site));
    }

    private static String guarantees(SitePlan plan) {
        return plan.tasks().stream().filter(TaskOutlook::guaranteed).count() + " of "
                + plan.tasks().size() + " tasks";
    }
}

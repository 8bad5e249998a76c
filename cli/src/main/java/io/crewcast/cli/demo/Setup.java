package io.crewcast.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.client.Importer;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.engine.catalogue.Campaign;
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

/** What an operator does before the first round: import, plan, sign. */
public record Setup(Api operator, Consumer<String> progress) {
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

    /** A site that has contracts already is left as it is. */
    public void planAndSign(String site, LocalDate from, Duration timeLimit) throws IOException {
        if (!operator.get(Api.path("/sites/%s/contracts", site)).get("items").isEmpty()) {
            return;
        }
        String plan = Api.path(
                "/plans/%s",
                operator.post(
                                Api.path("/sites/%s/plans", site),
                                Map.of("from", from, "timeLimitSeconds", timeLimit.toMillis() / 1000.0))
                        .get("id")
                        .asText());
        JsonNode job = operator.await(
                plan, timeLimit.plusMinutes(5), seen -> seen.hasNonNull("result") || seen.hasNonNull("failure"));
        if (job.hasNonNull("failure")) {
            throw new IOException(
                    "The plan for " + site + " failed: " + job.get("failure").asText());
        }
        operator.post(plan + "/sign");
        SitePlan signed = Json.read(job.get("result"), SitePlan.class);
        progress.accept("Signed %d contracts at %s, which guarantee %d of %d tasks"
                .formatted(
                        signed.contracts().size(),
                        site,
                        signed.tasks().stream().filter(TaskOutlook::guaranteed).count(),
                        signed.tasks().size()));
    }
}

package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.acceptance.Population;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BehaviourTest {
    @Test
    void importedAnswersBecomeAStoredModelThatTellsWorkersApart() {
        TestSite site = new TestSite(2, Map.of());
        String keen = site.workers.get(0);
        String dear = site.workers.get(1);
        site.importTable(
                "offers",
                "worker,reward,accepted\n"
                        + IntStream.rangeClosed(1, 40)
                                .mapToObj(step -> "%s,%s,%s\n%s,%s,%s\n"
                                        .formatted(keen, step / 4.0, step >= 8, dear, step / 4.0, step >= 28))
                                .collect(Collectors.joining()));
        JsonNode behaviour = site.operator.await(
                "/workers/" + dear + "/behaviour",
                Running.PATIENCE,
                seen -> seen.at("/profile/answers").asInt() == 40);
        long due = Population.versionDue(behaviour.get("modelVersion").asLong());
        site.operator.await(
                "/models", Running.PATIENCE, page -> page.at("/items/0/version").asLong() >= due);

        JsonNode predictions = site.operator
                .post(
                        "/acceptance",
                        Map.of(
                                "queries",
                                List.of(
                                        Map.of("worker", keen, "reward", 4.5),
                                        Map.of("worker", dear, "reward", 4.5),
                                        Map.of("worker", dear, "probability", 0.5),
                                        Map.of("worker", "stranger", "reward", 4.5))))
                .get("predictions");

        assertThat(predictions.at("/0/probability").asDouble()).isGreaterThan(0.8);
        assertThat(predictions.at("/1/probability").asDouble()).isLessThan(0.2);
        assertThat(predictions.at("/2/reward").asDouble()).isCloseTo(7, within(1.0));
        assertThat(predictions.at("/0/reason").asText()).contains("40 answers");
        assertThat(predictions.at("/3/reason").asText()).contains("No answers from this worker");
        assertThatThrownBy(() -> site.operator.post("/acceptance", Map.of("queries", List.of(Map.of("worker", keen)))))
                .hasMessageContaining("queries[0].reward");
    }
}

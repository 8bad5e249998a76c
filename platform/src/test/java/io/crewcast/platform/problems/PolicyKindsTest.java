package io.crewcast.platform.problems;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Solution;
import io.crewcast.platform.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyKindsTest {
    private static final SolveOptions OPTIONS = SolveOptions.of(null, Duration.ofSeconds(10), 1);

    @ParameterizedTest
    @ValueSource(strings = {"engagement", "bidding", "choice", "allocation"})
    void theExampleIsSolvedInFull(String kind) throws IOException {
        JsonNode solution = Json.MAPPER.valueToTree(solve(kind, example(kind)));
        assertThat(solution.get("status").asText()).isIn("OPTIMAL", "FEASIBLE");
        assertThat(solution.get("objective").asDouble()).isPositive();
        assertThat(solution.fieldNames()).toIterable().contains("method", "bound", "solveMillis");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            engagement | "scale": 1.2      | "scale": -1      | tasks[0].candidates[0].willingness.scale
            bidding    | "share": 0.75,    |                  | guarantee.share
            choice     | "task": "menu"    | "task": "nope"   | workers[0].options[0].task
            allocation | "effort": 4       | "effort": "much" | tasks[0].effort
            """)
    void aMalformedProblemNamesItsField(String kind, String sound, String broken, String field) throws IOException {
        String problem = example(kind).replace(sound, requireNonNullElse(broken, ""));
        assertThatThrownBy(() -> solve(kind, problem))
                .isInstanceOf(InvalidInput.class)
                .hasMessageStartingWith(field);
    }

    private static Solution solve(String kind, String problem) {
        return Problems.solve(kind, new ByteArrayInputStream(problem.getBytes(UTF_8)), OPTIONS);
    }

    private static String example(String kind) throws IOException {
        return Files.readString(Path.of("..", "examples", kind + ".json"));
    }
}

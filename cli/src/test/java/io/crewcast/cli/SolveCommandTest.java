package io.crewcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static final String CONTRACTS = "../examples/contracts.json";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @ParameterizedTest
    @CsvSource({
        "contracts,AUTO,OPTIMAL",
        "contracts,exhaustive,OPTIMAL",
        "assignment,AUTO,OPTIMAL",
        "assignment,gp-sca,FEASIBLE"
    })
    void solvesTheExamples(String kind, String method, String status) {
        assertThat(solve(kind, "../examples/" + kind + ".json", "--method", method))
                .isEqualTo(Crewcast.DONE);
        assertThat(solution().get("status").asText()).isEqualTo(status);
    }

    @Test
    void readsOneInstanceOfAnOrLibraryFile() throws IOException {
        String file = write("2\n1 1 5 1 1\n2 3\n4 9 2\n6 1 8\n1 1 1\n1 1 1\n1 2\n");

        assertThat(solve("assignment", file, "--format", "orlib", "--sense", "MIN", "--index", "2"))
                .isEqualTo(Crewcast.DONE);
        assertThat(solution().get("objective").asDouble()).isEqualTo(6 + 1 + 2);
    }

    @Test
    void aProblemWithNoSolutionExitsWithThree() throws IOException {
        assertThat(solve("assignment", write("1 2 1 1 2 2 3"), "--format", "orlib", "--sense", "MAX"))
                .isEqualTo(Crewcast.NO_SOLUTION);
        assertThat(solution().get("status").asText()).isEqualTo("INFEASIBLE");
        assertThat(solution().get("objective").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"attendance\": 0.7, | \"attendance\": 70, | workers[1].attendance is 70",
                "\"budget\": 10, | \"budget\": 10.001, | tasks[1].budget is 10.001",
                "\"maxShortfallRisk\": 0.05, | '' | tasks[1].maxShortfallRisk is missing",
                "\"id\": \"courier-2\" | \"id\": \"courier-1\" | workers[1] repeats",
                "\"id\": \"price-check\" | \"id\": \"other\" | capabilities[1].task is"
            })
    void badInputNamesItsField(String good, String bad, String message) throws IOException {
        String file = write(Files.readString(Path.of(CONTRACTS)).replace(good, bad));

        assertThat(solve("contracts", file)).isEqualTo(Crewcast.BAD_INPUT);
        assertThat(err.toString()).contains(message);
        assertThat(out.toString()).isEmpty();
    }

    private int solve(String... arguments) {
        return Crewcast.commandLine(new SolveCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
    }

    private JsonNode solution() {
        return Json.read(out.toString(), JsonNode.class);
    }

    private String write(String text) throws IOException {
        return Files.writeString(folder.resolve("problem"), text).toString();
    }
}

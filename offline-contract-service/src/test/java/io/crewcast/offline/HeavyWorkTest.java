package io.crewcast.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.cli.client.Api;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.price.Workload;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.problems.ContractFile;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.math.BigDecimal;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Long searches, and what goes on beside them. */
class HeavyWorkTest {
    @Test
    void aShortPlanPassesTheLongOnesAndARenewalGoesFirstAmongThose() {
        TestSite renewing = small(Map.of("termDays", 7));
        Api operator = renewing.operator;
        operator.post("/plans/"
                + renewing.plan(Map.of("timeLimitSeconds", 600)).required("id").asText() + "/sign");
        List<String> searches = Stream.generate(() -> ask(hard(), 600)).limit(2).toList();
        try {
            searches.forEach(plan -> operator.await(
                    plan,
                    Running.PATIENCE,
                    job -> job.required("state").asText().equals("RUNNING")));
            String waiting = ask(small(Map.of()), 600);
            assertThat(operator.get(waiting).required("place").asInt()).isEqualTo(1);
            String renewal = "/plans/"
                    + operator.post(renewing.path("/renewals")).required("id").asText();

            assertThat(small(Map.of())
                            .plan(Map.of("timeLimitSeconds", 1))
                            .required("state")
                            .asText())
                    .isEqualTo("READY");
            assertThat(Running.texts(
                            Stream.of(renewal, waiting, searches.get(0))
                                    .map(operator::get)
                                    .toList(),
                            "place"))
                    .containsExactly("1", "2", "null");

            operator.post(searches.get(0) + "/stop");
            operator.await(waiting, Running.PATIENCE, job -> job.hasNonNull("result"));
            assertThat(operator.get(renewal).required("state").asText()).isEqualTo("READY");
        } finally {
            searches.forEach(plan -> operator.post(plan + "/stop"));
        }
    }

    @Test
    void theCompactFormGivesEachSetOfTasksOnceAndSignsThemAllTheSame() {
        TestSite site = small(Map.of("crew", "POOLED")).withTask("second", 1, 60);
        JsonNode full = site.plan(Map.of());
        String plan = "/plans/" + full.required("id").asText();
        ObjectNode compact = (ObjectNode) site.operator.get(plan + "?compact=true");
        JsonNode sets = compact.replace("taskSets", NullNode.getInstance());
        for (int place = 0; place < sets.required("byContract").size(); place++) {
            JsonNode own = sets.required("sets")
                    .required(sets.required("byContract").required(place).asInt());
            assertThat(((ObjectNode) compact.requiredAt("/result/contracts/" + place)).replace("tasks", own))
                    .isEmpty();
        }

        assertThat(full.requiredAt("/result/contracts/0/tasks")).hasSize(2);
        assertThat(sets.required("sets")).hasSize(1);
        assertThat(compact).isEqualTo(full);
        assertThat(site.operator.post(plan + "/sign?compact=true").requiredAt("/result/contracts/0/tasks"))
                .isEmpty();
        assertThat(site.operator.list(site.path("/contracts")))
                .isNotEmpty()
                .allMatch(contract -> contract.required("tasks").size() == 2);
    }

    @Test
    void aSolveThatIsGivenUpFreesItsPlace() {
        Api operator = Running.operator();
        String problem = Json.write(hardProblem());
        for (int place = 0; place < 2; place++) {
            assertThatThrownBy(() -> Api.exchange(solve(operator, problem, "5m").timeout(Duration.ofSeconds(3))))
                    .hasMessageContaining("timed out");
        }
        await().until(() -> Api.exchange(solve(operator, problem, "1s")).statusCode() == 200);
    }

    private static HttpRequest.Builder solve(Api operator, String problem, String limit) {
        return operator.request("/solve/contracts?timeLimit=" + limit)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(problem));
    }

    /** No search proves its best plan in minutes. */
    private static ContractFile hardProblem() {
        Random random = new Random(1);
        List<Supply> workers = IntStream.range(0, 300)
                .mapToObj(i -> new Supply(
                        "w" + i, 0.6 + 0.35 * random.nextDouble(), new Workload(0.5, 0.25, 0, 1), 0.2, 0.1, 0.5, 0.3))
                .toList();
        List<ContractFile.TaskEntry> tasks = IntStream.range(0, 50)
                .mapToObj(i -> new ContractFile.TaskEntry(
                        "t" + i, 4 + random.nextDouble(), null, 0.05, BigDecimal.valueOf(60), null, 0.05, null))
                .toList();
        List<Skill> skills = workers.stream()
                .flatMap(worker -> tasks.stream()
                        .map(task ->
                                new Skill(worker.id(), task.id(), 1 + random.nextDouble(), 2 + random.nextDouble())))
                .toList();
        return new ContractFile(Objective.MIN_COST, 0.1, workers, tasks, skills, null, null, null, null);
    }

    private static TestSite small(Map<String, Object> settings) {
        return new TestSite(12, settings).withTask("count", 1, 60).withHistory(0.8);
    }

    private static TestSite hard() {
        TestSite site = new TestSite(300, Map.of()).withHistory(0.8);
        Random random = new Random(1);
        site.importTable(
                "workers",
                site.workers.stream()
                        .map(worker -> String.format(
                                Locale.ROOT,
                                "%s,%.3f,%.2f",
                                worker,
                                1 + random.nextDouble(),
                                2 + 2 * random.nextDouble()))
                        .collect(Collectors.joining("\n", "worker,quality,cost\n", "\n")));
        site.importTable(
                "tasks",
                IntStream.range(0, 50)
                        .mapToObj(i -> "t" + i + "," + site.id + ",3." + i + ",60")
                        .collect(Collectors.joining("\n", "task,site,quality_target,budget\n", "\n")));
        return site;
    }

    private static String ask(TestSite site, int seconds) {
        return "/plans/"
                + site.operator
                        .post(site.path("/plans"), Map.of("timeLimitSeconds", seconds))
                        .required("id")
                        .asText();
    }
}

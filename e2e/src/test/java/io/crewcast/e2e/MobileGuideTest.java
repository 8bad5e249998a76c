package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.testkit.Running;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MobileGuideTest {
    @Test
    void theGuidesCommandsTakeAWorkerFromCheckInToPay(@TempDir Path folder) throws Exception {
        String guide = Files.readString(Running.HOME.resolve("docs/mobile.md"));
        String script = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(guide)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining("\n"));
        Path output = folder.resolve("output");
        ProcessBuilder shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        shell.environment()
                .putAll(Map.of(
                        "API",
                        Running.operator().gateway() + "/v1",
                        "OPERATOR",
                        Running.operator().token(),
                        "PHONE",
                        Running.phone("guide-worker").token()));

        Process process = shell.start();
        boolean ended = process.waitFor(Running.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        process.destroyForcibly();

        String printed = Files.readString(output);
        assertThat(ended && process.exitValue() == 0).as(printed).isTrue();
        assertThat(printed).contains("\"state\": \"ASSIGNED\"", "\"EUR\": ", "event: io.crewcast.offer.v1");
    }
}

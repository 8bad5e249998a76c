package io.crewcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.InputStream;

/** A backtest as one HTML file, with the console's own styles and charts inside it. */
final class ReportPage {
    private static final String CONSOLE = "/META-INF/resources/console/";

    private ReportPage() {}

    static String of(BacktestCommand.Result result) throws IOException {
        return """
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Crewcast backtest</title>
                <style>%s</style>
                </head>
                <body>
                <main></main>
                <script type="application/json" id="backtest">%s</script>
                <script type="module">%s</script>
                </body>
                </html>
                """.formatted(
                read("theme.css") + read("report.css"), Json.write(result).replace("<", "\\u003c"), read("report.js"));
    }

    private static String read(String file) throws IOException {
        try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(CONSOLE + file), file)) {
            return new String(in.readAllBytes(), UTF_8).replaceAll("(?m)^/[/*]# sourceMappingURL.*$", "");
        }
    }
}

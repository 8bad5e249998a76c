package io.crewcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.InputStream;

/** A backtest as one HTML file, with the console's own styles and charts inside it. */
final class ReportPage {
    private static final String CONSOLE = "/META-INF/resources/console/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private ReportPage() {}

    static String of(BacktestCommand.Result result) throws IOException {
        // A page from a file may not import modules, so they are joined into one.
        String script = (read(CONSOLE + "dom.js") + read(CONSOLE + "charts.js") + read("/report/report.js"))
                .replaceAll("(?m)^import .*$|^export ", "");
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
                <script>%s</script>
                <script type="module">%s</script>
                </body>
                </html>
                """.formatted(
                        read(UPLOT + "uPlot.min.css") + read(CONSOLE + "theme.css"),
                        Json.write(result).replace("<", "\\u003c"),
                        read(UPLOT + "uPlot.iife.min.js"),
                        script);
    }

    private static String read(String resource) throws IOException {
        try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}

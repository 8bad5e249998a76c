package io.crewcast.gateway.sessions;

import io.crewcast.engine.catalogue.Worker;
import io.nayuki.qrcodegen.QrCode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A link that signs one worker in, once. It is shown only in this reply.
 *
 * @param name the worker's name; null if it is not stated
 * @param url the link. The code stands after its #, which no server is sent.
 * @param code the code alone, for an app of your own
 * @param expiresAt when it stops working, in UTC
 * @param qrSvg the link as a QR code: the text of an SVG image
 */
public record Invitation(
        String worker, @Nullable String name, String url, String code, Instant expiresAt, String qrSvg) {
    /** Scanners need this many empty modules around the code. */
    private static final int QUIET_ZONE = 4;

    static Invitation of(Worker worker, String page, Secret code, Instant expiresAt) {
        String url = page + "#code=" + code.text();
        return new Invitation(
                worker.id(),
                worker.name(),
                url,
                code.text(),
                expiresAt,
                svgOf(QrCode.encodeText(url, QrCode.Ecc.MEDIUM)));
    }

    /** One rectangle for each run of dark modules. */
    private static String svgOf(QrCode code) {
        StringBuilder path = new StringBuilder();
        for (int y = 0; y < code.size; y++) {
            int run = 0;
            for (int x = 0; x <= code.size; x++) {
                if (code.getModule(x, y)) {
                    run++;
                } else if (run > 0) {
                    path.append("M" + (x - run + QUIET_ZONE) + " " + (y + QUIET_ZONE) + "h" + run + "v1h-" + run + "z");
                    run = 0;
                }
            }
        }
        return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %1$s' shape-rendering='crispEdges'><rect width='%1$s' height='%1$s' fill='#fff'/><path d='%2$s'/></svg>"
                .formatted(code.size + 2 * QUIET_ZONE, path);
    }

    @Override
    public String toString() {
        return "an invitation";
    }
}

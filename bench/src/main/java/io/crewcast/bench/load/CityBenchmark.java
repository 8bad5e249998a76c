package io.crewcast.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.bench.Results;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.PolicyKind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One round at each of many sites, from check-in to offers, with thousands of phones listening. */
public final class CityBenchmark extends OnRig {
    private static final int SITES = 1000;
    private static final int WORKERS = 100;
    private static final int STREAMS_A_SITE = 5;

    @Override
    public String name() {
        return "load-city";
    }

    @Override
    void measure(Rig rig, Results results) throws IOException {
        List<String> sites = rig.addSites("s", SITES, 3, WORKERS, PolicyKind.COVER);
        List<Socket> streams = new ArrayList<>();
        try {
            for (String site : sites) {
                for (int i = 0; i < STREAMS_A_SITE; i++) {
                    streams.add(listen(rig.installation.client("worker", Rig.worker(site, i))));
                }
            }
            results.table(
                    "A round at each site, 100 workers each, with 5,000 streams open",
                    "Sites",
                    "Offers",
                    "Check-in to offers",
                    "Online heap",
                    "Gateway heap",
                    "Target");
            play(rig, sites);
            Duration tenth = measured(rig, sites.subList(0, SITES / 10), time -> "", results);
            measured(
                    rig,
                    sites,
                    time -> results.target("at most 12 times as long", time.compareTo(tenth.multipliedBy(12)) <= 0),
                    results);
            long open = Math.round(rig.metric(Part.GATEWAY, "crewcast_streams_open", ""));
            results.note("Streams still open at the end: " + open + ". " + results.target("All", open == streams.size())
                    + ".");
        } finally {
            for (Socket stream : streams) {
                stream.close();
            }
        }
    }

    private static Duration measured(Rig rig, List<String> sites, Function<Duration, String> target, Results results) {
        long before = rig.number("select sum(offer_count) from rounds");
        Duration time = play(rig, sites);
        results.row(
                sites.size(),
                rig.number("select sum(offer_count) from rounds") - before,
                time,
                rig.heapMegabytes(Part.ONLINE) + " MB",
                rig.heapMegabytes(Part.GATEWAY) + " MB",
                target.apply(time));
        return time;
    }

    /** It ends when every offer is on Kafka. */
    private static Duration play(Rig rig, List<String> sites) {
        List<Rig.Round> rounds = rig.open(sites, WORKERS);
        long began = System.nanoTime();
        rig.checkIn(rounds);
        rounds.forEach(rig::cutOff);
        rig.flush();
        Rig.await(() -> rig.number("select count(*) from rounds where offer_count = 0") == 0
                && rig.number("select count(*) from (select from outbox limit 1) waiting") == 0);
        return Duration.ofNanos(System.nanoTime() - began);
    }

    private static Socket listen(Api phone) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), phone.gateway().getPort());
        socket.getOutputStream()
                .write(("GET /v1/me/stream HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + phone.token()
                                + "\r\n\r\n")
                        .getBytes(UTF_8));
        String status = new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), UTF_8);
        if (!status.endsWith("200")) {
            throw new IOException("A stream was answered with " + status);
        }
        return socket;
    }
}

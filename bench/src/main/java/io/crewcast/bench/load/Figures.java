package io.crewcast.bench.load;

import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.cli.local.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The figures of one release, to be set beside those of another that is measured in the same run. */
final class Figures {
    private static final String HOME = "crewcast.home";

    /** Whether a figure will do. One that depends on the peer's cannot be judged without it. */
    record Target(String words, boolean needsPeer, BiPredicate<Double, Double> isMet) {
        static final Target NONE = new Target("", false, (ours, peers) -> true);

        static Target atMost(String words, double limit) {
            return new Target(words, false, (ours, peers) -> ours <= limit);
        }

        static Target shareOfPeer(String words, double share) {
            return new Target(words, true, (ours, peers) -> share > 1 ? ours >= share * peers : ours <= share * peers);
        }
    }

    /** Measures the release that {@link Part#home} names. */
    interface Measurement {
        void take(Figures figures, Results results) throws IOException, InterruptedException;
    }

    private record Figure(double value, String shown, Target target) {}

    private final Map<String, Figure> byName = new LinkedHashMap<>();
    private final boolean ofPeer;

    private Figures(boolean ofPeer) {
        this.ofPeer = ofPeer;
    }

    /** The peer is the first folder on the command line that holds a built release. Its own tables are not printed. */
    static void compare(String title, Inputs inputs, Results results, Measurement measurement)
            throws IOException, InterruptedException {
        Figures ours = new Figures(false);
        Figures peers = new Figures(true);
        measurement.take(ours, results);
        Optional<Path> peer = inputs.foldersHolding("crewcast").stream().findFirst();
        if (ours.byName.isEmpty()) {
            return;
        }
        if (peer.isPresent()) {
            String home = Part.home().toString();
            System.setProperty(HOME, peer.get().toString());
            try {
                measurement.take(peers, Results.unprinted());
            } finally {
                System.setProperty(HOME, home);
            }
        }
        results.table(
                title,
                "Figure",
                "This release",
                peer.map(folder -> "Peer: " + folder).orElse("No peer"),
                "Target");
        ours.byName.forEach((name, figure) -> {
            Figure other = peers.byName.get(name);
            results.row(name, figure.shown, other == null ? null : other.shown, verdict(figure, other, results));
        });
    }

    boolean areOfPeer() {
        return ofPeer;
    }

    /** A target takes it in seconds. */
    void add(String name, Duration time, Target target) {
        byName.put(name, new Figure(time.toNanos() / 1e9, Results.show(time), target));
    }

    void add(String name, double value, String format, Target target) {
        byName.put(name, new Figure(value, String.format(Locale.ROOT, format, value), target));
    }

    private static String verdict(Figure ours, @Nullable Figure peers, Results results) {
        Target target = ours.target;
        return target.equals(Target.NONE) || (target.needsPeer && peers == null)
                ? target.words
                : results.target(target.words, target.isMet.test(ours.value, peers == null ? Double.NaN : peers.value));
    }
}

package io.crewcast.online.waves;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.engine.acceptance.Profile;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.kit.behaviour.Behaviour;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Workers' profiles, fetched as they check in. A cut-off still asks the behaviour service, so it gets the latest model, but
 * only the profiles that have changed since then are worked out and sent.
 */
@Singleton
public class ProfileCopies {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    /** Fetching ahead takes little of the processor, however many check in. What it does not get to is left for the cut-off. */
    private static final Duration REST = Duration.ofMillis(200);

    private static final int WORKERS_AT_A_TIME = 1000;

    private record Copy(int stamp, Profile profile) {}

    private record Arrivals(String site, List<String> workers) {}

    private final Cache<String, Copy> copies = Caffeine.newBuilder()
            .maximumSize(50_000)
            .expireAfterAccess(Duration.ofHours(3))
            .build();

    /** By site, in the order of their turns. */
    private final Map<String, Set<String>> awaited = new LinkedHashMap<>();

    private final Behaviour behaviour;
    private final Loop fetcher;

    ProfileCopies(Behaviour behaviour, Loops loops) {
        this.behaviour = behaviour;
        this.fetcher = loops.watch("profiles ahead", REST, this::fetchAhead);
    }

    /** Returns at once. */
    public synchronized void expect(String site, List<String> workers) {
        if (!workers.isEmpty()) {
            awaited.computeIfAbsent(site, first -> new HashSet<>()).addAll(workers);
            fetcher.wake();
        }
    }

    /** Throws {@link Outage} if the behaviour service is away. */
    public Knowledge fetch(String site, List<String> workers, boolean trackRecords) {
        stopAwaiting(site, workers);
        Map<String, Copy> held = copies.getAllPresent(workers);
        Behaviour.Reply reply = behaviour.ask(
                new Behaviour.Wanted(
                        workers,
                        trackRecords,
                        site,
                        held.entrySet().stream()
                                .collect(Collectors.toMap(Map.Entry::getKey, copy -> copy.getValue().stamp))),
                PATIENCE);
        Map<String, Profile> profiles = new HashMap<>(reply.acceptance().workers());
        requireNonNullElse(reply.stamps(), Map.<String, Integer>of()).forEach((worker, stamp) -> {
            Profile fresh = profiles.get(worker);
            if (fresh == null) {
                profiles.put(worker, requireNonNull(held.get(worker)).profile);
            } else {
                copies.put(worker, new Copy(stamp, fresh));
            }
        });
        return new Knowledge(reply.acceptance().withWorkers(profiles), reply.trackRecords());
    }

    private Duration fetchAhead() {
        Arrivals next = takeTurn();
        if (next == null) {
            return Loops.SWEEP;
        }
        try {
            fetch(next.site, next.workers, false);
        } catch (Outage away) {
            // The cut-off asks again, and reports it.
        }
        return REST;
    }

    private synchronized void stopAwaiting(String site, List<String> workers) {
        awaited.computeIfPresent(site, (same, rest) -> {
            workers.forEach(rest::remove);
            return rest.isEmpty() ? null : rest;
        });
    }

    private synchronized @Nullable Arrivals takeTurn() {
        String site = awaited.keySet().stream().findFirst().orElse(null);
        if (site == null) {
            return null;
        }
        List<String> all = List.copyOf(requireNonNull(awaited.remove(site)));
        int taken = Math.min(all.size(), WORKERS_AT_A_TIME);
        expect(site, all.subList(taken, all.size()));
        return new Arrivals(site, all.subList(0, taken));
    }
}

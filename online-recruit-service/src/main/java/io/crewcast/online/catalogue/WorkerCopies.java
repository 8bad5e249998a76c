package io.crewcast.online.catalogue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Workers from memory, since a round reads each of its own at every report and every wave. A copy is never staler than the
 * database: each look first asks which buckets of workers have changed, at any instance.
 */
@Singleton
public class WorkerCopies {
    private static final int BUCKETS = 1 << 14;

    /** It was read when the changes had reached this version. */
    private record Copy(Worker worker, int bucket, long version) {}

    private record Change(int bucket, long version) {}

    private final Cache<String, Copy> copies = Caffeine.newBuilder()
            .maximumSize(200_000)
            .expireAfterWrite(Duration.ofDays(2))
            .build();
    private final AtomicLongArray changedAt = new AtomicLongArray(BUCKETS);
    private final AtomicLong latest = new AtomicLong();

    /** Those of the workers who exist, by id. */
    public Map<String, Worker> find(Tx tx, Collection<String> ids) {
        if (ids.isEmpty()) {
            return Map.of();
        }
        long version = catchUp(tx);
        Map<String, Worker> found = new HashMap<>();
        List<String> missing = new ArrayList<>();
        for (String id : ids) {
            Copy copy = copies.getIfPresent(id);
            if (copy != null && copy.version >= changedAt.get(copy.bucket)) {
                found.put(id, copy.worker);
            } else {
                missing.add(id);
            }
        }
        for (Worker worker : Catalogue.workers(tx, missing)) {
            copies.put(worker.id(), new Copy(worker, bucketOf(Keys.worker(worker.id())), version));
            found.put(worker.id(), worker);
        }
        return found;
    }

    /** Call it in the transaction that changes these keys of the catalogue. The lock makes versions rise in the order of commit. */
    public static void noteChanges(Tx tx, Collection<String> keys) {
        List<Integer> buckets = keys.stream()
                .filter(key -> key.startsWith(Keys.WORKERS))
                .map(WorkerCopies::bucketOf)
                .distinct()
                .toList();
        if (!buckets.isEmpty()) {
            tx.lock("worker changes");
            tx.execute("""
                    insert into worker_changes
                    select cast(bucket as integer), (select coalesce(max(version), 0) + 1 from worker_changes)
                    from json_array_elements_text(cast(?1 as json)) bucket
                    on conflict (bucket) do update set version = excluded.version
                    """, buckets);
        }
    }

    private long catchUp(Tx tx) {
        long version = latest.get();
        for (Change change :
                tx.rows(Change.class, "select bucket, version from worker_changes where version > ?1", version)) {
            changedAt.accumulateAndGet(change.bucket, change.version, Math::max);
            version = Math.max(version, change.version);
        }
        latest.accumulateAndGet(version, Math::max);
        return version;
    }

    private static int bucketOf(String key) {
        return Math.floorMod(key.hashCode(), BUCKETS);
    }
}

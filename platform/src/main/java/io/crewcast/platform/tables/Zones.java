package io.crewcast.platform.tables;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.internal.NotPromised;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The time zones in which times written without one are read. */
public final class Zones {
    public static final Zones NONE = of(List.of(), List.of());

    /** For offers that are fitted apart from any site, where only the order of times matters. */
    public static final Zones UTC = new Zones(List.of(), List.of(), Optional.of(ZoneOffset.UTC));

    private final Map<String, Optional<ZoneId>> bySite = new HashMap<>();
    private final Map<String, Optional<ZoneId>> byTask = new HashMap<>();
    private final Optional<ZoneId> everywhere;

    private Zones(Collection<Site> sites, Collection<Task> tasks, Optional<ZoneId> withNoSites) {
        sites.forEach(site -> bySite.put(site.id(), Optional.ofNullable(site.timeZone())));
        tasks.forEach(task -> byTask.merge(task.id(), ofSite(task.site()), Zones::agreed));
        everywhere = bySite.values().stream().reduce(Zones::agreed).orElse(withNoSites);
    }

    public static Zones of(Collection<Site> sites, Collection<Task> tasks) {
        return new Zones(sites, tasks, Optional.empty());
    }

    @NotPromised
    public boolean hasSiteWithoutOne(String site) {
        return bySite.containsKey(site) && ofSite(site).isEmpty();
    }

    @NotPromised
    public Optional<ZoneId> ofSite(String site) {
        return bySite.getOrDefault(site, Optional.empty());
    }

    /** That of the task's site, or else the one that all sites share. */
    Optional<ZoneId> ofTask(@Nullable String task) {
        return task == null ? everywhere : byTask.getOrDefault(task, everywhere);
    }

    private static Optional<ZoneId> agreed(Optional<ZoneId> one, Optional<ZoneId> other) {
        return one.equals(other) ? one : Optional.empty();
    }
}

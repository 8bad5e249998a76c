package io.crewcast.platform.events;

import java.util.List;

/** A pooled site's guaranteed tasks, in the order in which the next round serves them if too few come. */
public record SiteTurns(String site, List<String> tasks) {}

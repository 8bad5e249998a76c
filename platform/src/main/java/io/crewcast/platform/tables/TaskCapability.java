package io.crewcast.platform.tables;

import io.crewcast.engine.catalogue.Capability;
import org.jspecify.annotations.Nullable;

/** A row of the capabilities table. The site is needed only where two sites have a task of that name. */
public record TaskCapability(@Nullable String site, String task, Capability capability) {}

package io.crewcast.platform.events;

import io.crewcast.engine.core.internal.NotPromised;
import java.util.List;

/**
 * Tells a worker of the shifts that have just opened to it at a site. Nothing is sent when one closes.
 *
 * @param shifts the rounds that the worker may now claim
 */
@NotPromised
public record OpenShiftsNotice(String site, String worker, List<OpenShift> shifts) {}

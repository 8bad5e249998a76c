package io.crewcast.platform.events;

import io.crewcast.engine.price.Workload;
import java.util.Map;

/**
 * Each worker's usual workload at a site, from history. What a worker reports in a round is clamped to it.
 *
 * @param byWorker the distribution of each worker's workload, by the worker's id
 */
public record SiteWorkloads(String site, Map<String, Workload> byWorker) {}

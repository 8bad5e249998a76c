/** Engagement, bid schedules, choice and learned allocation, each beside its baselines. */
@NullMarked
package io.crewcast.bench.policies;

import org.jspecify.annotations.NullMarked;

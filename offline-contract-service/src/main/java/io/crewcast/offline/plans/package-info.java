/** Plans as durable jobs: asked for, run by whichever instance is free, and signed. */
@NullMarked
package io.crewcast.offline.plans;

import org.jspecify.annotations.NullMarked;

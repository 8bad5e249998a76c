/** Sites, tasks and workers. */
@NullMarked
package io.crewcast.offline.catalogue;

import org.jspecify.annotations.NullMarked;

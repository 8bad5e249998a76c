/** What an operator describes: sites, tasks, workers and their past. Each record's {@code named} holds its defaults. */
@NullMarked
package io.crewcast.engine.catalogue;

import org.jspecify.annotations.NullMarked;

/** Campaign tables, loaded whole or not at all. */
@NullMarked
package io.crewcast.offline.imports;

import org.jspecify.annotations.NullMarked;

/** The one order of import, which the commands and the offline service share. */
@NullMarked
package io.crewcast.platform.tables.internal;

import org.jspecify.annotations.NullMarked;

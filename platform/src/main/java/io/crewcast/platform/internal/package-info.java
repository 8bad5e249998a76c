/** Reflection on records, for JSON and for tables. */
@NullMarked
package io.crewcast.platform.internal;

import org.jspecify.annotations.NullMarked;

/** Which past rounds a site learns from. */
@NullMarked
package io.crewcast.engine.attendance.internal;

import org.jspecify.annotations.NullMarked;

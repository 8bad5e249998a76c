/** What every route shares: roles, problem replies, bodies and pages. */
@NullMarked
package io.crewcast.kit.http;

import org.jspecify.annotations.NullMarked;

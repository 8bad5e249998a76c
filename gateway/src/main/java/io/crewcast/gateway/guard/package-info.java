/** What stands before every route: limits on size and rate, and idempotency keys. */
@NullMarked
package io.crewcast.gateway.guard;

import org.jspecify.annotations.NullMarked;

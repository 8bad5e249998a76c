/** What has been paid. The ledger only grows. */
@NullMarked
package io.crewcast.online.ledger;

import org.jspecify.annotations.NullMarked;

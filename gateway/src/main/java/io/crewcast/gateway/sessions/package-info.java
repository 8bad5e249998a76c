/** Signing in with no identity provider: invitations, sessions, and the passes that stand for them at the services. */
@NullMarked
package io.crewcast.gateway.sessions;

import org.jspecify.annotations.NullMarked;

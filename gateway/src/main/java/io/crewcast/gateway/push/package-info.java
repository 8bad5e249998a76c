/** Web Push to workers' browsers (RFC 8030, 8291 and 8292). */
@NullMarked
package io.crewcast.gateway.push;

import org.jspecify.annotations.NullMarked;

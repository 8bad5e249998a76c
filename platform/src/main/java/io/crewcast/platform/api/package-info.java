/** The prose that the OpenAPI and the AsyncAPI document share: descriptions and examples. */
@NotPromised
@NullMarked
package io.crewcast.platform.api;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;

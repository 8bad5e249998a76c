/** What a worker delivers on a task, and what that costs. */
@NullMarked
package io.crewcast.engine.price;

import org.jspecify.annotations.NullMarked;

/** Contracts in force, and the promises that rest on them. */
@NullMarked
package io.crewcast.offline.contracts;

import org.jspecify.annotations.NullMarked;

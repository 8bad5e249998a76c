/** Hands the other services a copy of the models, so that they can score thousands of offers without a call for each. */
@NullMarked
package io.crewcast.behaviour.knowledge;

import org.jspecify.annotations.NullMarked;

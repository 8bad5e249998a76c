package io.crewcast.engine.mending;

/** What one worker would get by claiming one round. */
sealed interface Prospect permits Opening, Objection {}

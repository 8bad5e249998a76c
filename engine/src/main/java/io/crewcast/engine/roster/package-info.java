/**
 * Who is booked for each round, and how likely each task is to fall short in it. Nothing here searches.
 *
 * <p>{@link Chances} says who is how likely to come to some rounds of the calendar, and {@link CrewRisk} what that means for
 * a set of contracts. A plan's promise, its {@link WorstWeekday} and the {@link SiteRoster} are all those two, over more or
 * fewer rounds, and so they agree.
 */
@NotPromised
@NullMarked
package io.crewcast.engine.roster;

import io.crewcast.engine.core.internal.NotPromised;
import org.jspecify.annotations.NullMarked;

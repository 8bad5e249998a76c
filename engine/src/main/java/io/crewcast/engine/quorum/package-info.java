/**
 * The cheapest way to make enough independent events happen, when the chance of each can be bought. Engagement buys
 * acceptances with rewards, and a bid schedule buys successful slots with bids.
 */
@NullMarked
package io.crewcast.engine.quorum;

import org.jspecify.annotations.NullMarked;

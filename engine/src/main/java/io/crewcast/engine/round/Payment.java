package io.crewcast.engine.round;

import io.crewcast.engine.core.Money;
import org.jspecify.annotations.Nullable;

/**
 * What a round owes for one task.
 *
 * @param kind what the payment is for
 * @param worker the id of the worker who is paid; null for the site's own staff
 * @param amount what is owed, in the site's currency
 */
public record Payment(
        PaymentKind kind, String task, @Nullable String worker, Money amount) {}

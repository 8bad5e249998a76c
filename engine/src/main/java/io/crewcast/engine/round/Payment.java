package io.crewcast.engine.round;

import io.crewcast.engine.core.Money;
import org.jspecify.annotations.Nullable;

/** What a round owes for one task. A line for staff names no worker. */
public record Payment(
        PaymentKind kind, String task, @Nullable String worker, Money amount) {}

package io.crewcast.kit.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LoopTest {
    @Test
    void anOutageIsRetriedButADeadThreadIsNotAlive() throws InterruptedException {
        AtomicInteger tries = new AtomicInteger();
        Loop loop = new Loop("test", Duration.ofMinutes(1), Duration.ZERO, () -> {
            if (tries.incrementAndGet() < 3) {
                throw new Outage("Kafka", null);
            }
            throw new LinkageError("the kind of failure that ends a thread");
        });
        loop.start();
        loop.join(Duration.ofMinutes(1));
        assertThat(tries).hasValue(3);
        assertThat(loop.alive()).isFalse();
    }
}

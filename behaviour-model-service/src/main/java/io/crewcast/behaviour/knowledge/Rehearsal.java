package io.crewcast.behaviour.knowledge;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.crewcast.behaviour.acceptance.Models;
import io.crewcast.kit.behaviour.Behaviour;
import io.crewcast.kit.behaviour.StandIns;
import io.crewcast.kit.run.WarmUp;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** Does before the first round what each wave will ask for. */
@Singleton
class Rehearsal {

    void start(@Observes StartupEvent startup, WarmUp warmUp, Models models, ObjectMapper replies) {
        warmUp.start(() -> {
            StandIns standIns = new StandIns();
            return number -> {
                models.of("rehearsal", standIns.workers());
                try {
                    replies.writeValue(
                            OutputStream.nullOutputStream(), Behaviour.Reply.of(standIns.knowledge(), Map.of()));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
        });
    }
}

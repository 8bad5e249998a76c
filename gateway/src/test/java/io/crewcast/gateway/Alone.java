package io.crewcast.gateway;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.testkit.OwnCertificate;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestClock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The gateway on real Kafka and PostgreSQL. In place of each service is a stub. */
final class Alone {
    static final TestClock CLOCK = new TestClock();
    static final OwnCertificate TRUSTED = OwnCertificate.forLoopback();
    static final OwnCertificate TRUSTED_FOR_ANOTHER_HOST = OwnCertificate.forAnotherHost();
    static final Installation GATEWAY = Running.installation(settings());
    static final Api OPERATOR = Running.operator(GATEWAY);
    static final RawKafka KAFKA = new RawKafka(GATEWAY);

    private Alone() {}

    private static Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(CLOCK.addedTo(Running.SETTINGS));
        settings.put(
                "JDK_JAVA_OPTIONS", OwnCertificate.javaOptionsTrusting(List.of(TRUSTED, TRUSTED_FOR_ANOTHER_HOST)));
        Stream.of(Part.OFFLINE, Part.ONLINE, Part.BEHAVIOUR)
                .forEach(part -> settings.put(part.urlVariable(), StubService.start(part)));
        return settings;
    }
}

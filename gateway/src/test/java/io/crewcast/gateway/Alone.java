package io.crewcast.gateway;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The gateway on real Kafka and PostgreSQL. In place of each service is a stub. */
final class Alone {
    static final Installation GATEWAY = Running.installation(Stream.of(Part.OFFLINE, Part.ONLINE, Part.BEHAVIOUR)
            .collect(Collectors.toMap(Part::urlVariable, StubService::start)));
    static final Api OPERATOR = Running.operator(GATEWAY);
    static final RawKafka KAFKA = new RawKafka(GATEWAY);

    private Alone() {}
}

package io.crewcast.gateway.routing;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The services behind the gateway, and which owns which route. */
public enum Service {
    ONLINE(
            "online",
            "rounds|payments|pay-runs|reviews|events/[^/]+|me/(rounds|offers|assignments|earnings|reviews)|sites/[^/]+/(missed-)?rounds|workers/[^/]+/earnings"),
    BEHAVIOUR("behaviour", "acceptance|performance|models|workers/[^/]+/(behaviour|performance)"),
    OFFLINE(
            "offline",
            "sites|workers|imports|plans|contracts|bookings|solve|risk|me$|me/(availability|contracts|bookings|open-shifts|schedule|days-off|attendance)");

    private final String setting;
    private final Pattern routes;

    Service(String name, String prefixes) {
        this.setting = "crewcast." + name + "-url";
        this.routes = Pattern.compile("/v1/(" + prefixes + ")(/.*)?");
    }

    /** The first that matches: the offline service has whatever the others leave of sites and workers. */
    static Optional<Service> owning(String rawPath) {
        boolean climbs = Stream.of(rawPath.split("/", -1)).anyMatch(segment -> segment.matches("(?i)(\\.|%2e){1,2}"));
        return climbs
                ? Optional.empty()
                : Stream.of(values())
                        .filter(service -> service.routes.matcher(rawPath).matches())
                        .findFirst();
    }

    /** A consumer group ends in the name of its service. Empty for the gateway's own. */
    public static Optional<Service> ofGroup(String group) {
        String consumer = group.substring(group.lastIndexOf('.') + 1);
        return Stream.of(values())
                .filter(service -> consumer.startsWith(service.name().toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    String setting() {
        return setting;
    }

    String title() {
        return "The " + name().toLowerCase(Locale.ROOT) + " service";
    }
}

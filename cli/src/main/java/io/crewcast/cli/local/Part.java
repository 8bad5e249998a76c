package io.crewcast.cli.local;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The four services. */
public enum Part {
    OFFLINE("offline-contract-service", "2g"),
    ONLINE("online-recruit-service", "1g"),
    BEHAVIOUR("behaviour-model-service", "1g"),
    GATEWAY("gateway", "512m");

    private final String module;
    private final String heap;

    Part(String module, String heap) {
        this.module = module;
        this.heap = heap;
    }

    public String module() {
        return module;
    }

    public String database() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The variable in which the other services get this one's address. */
    String urlVariable() {
        return "CREWCAST_" + name() + "_URL";
    }

    /** The packaged service, under the folder that the {@code crewcast} script lies in. */
    List<String> command() throws IOException {
        Path jar = Path.of(System.getProperty("crewcast.home", "."), module, "target", "quarkus-app", "quarkus-run.jar")
                .toAbsolutePath()
                .normalize();
        if (!Files.exists(jar)) {
            throw new IOException(jar + " is missing. Start Crewcast through its script, which builds it.");
        }
        String limit = requireNonNullElse(System.getenv("CREWCAST_" + name() + "_HEAP"), heap);
        return Child.java("-Xmx" + limit, "-jar", jar.toString());
    }
}

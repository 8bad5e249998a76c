package io.crewcast.kit.store;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Turns our two variables for TLS into the settings of both drivers. Each mode means what it does to psql. */
public final class DatabaseTls implements ConfigSourceFactory {
    private static final String MODE = "CREWCAST_DB_SSL_MODE";
    private static final String CA_FILE = "CREWCAST_DB_CA_FILE";
    private static final List<String> MODES =
            List.of("disable", "allow", "prefer", "require", "verify-ca", "verify-full");
    private static final String REACTIVE = "quarkus.datasource.reactive.";
    private static final String JDBC = "quarkus.datasource.jdbc.additional-jdbc-properties.";

    @Override
    public List<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Optional<String> authority = setting(context, CA_FILE);
        return setting(context, MODE)
                .or(() -> authority.map(file -> "verify-full"))
                .<ConfigSource>map(mode ->
                        new PropertiesConfigSource(settings(mode, authority), MODE, ConfigSource.DEFAULT_ORDINAL))
                .stream()
                .toList();
    }

    private static Map<String, String> settings(String asked, Optional<String> authority) {
        if (!MODES.contains(asked)) {
            throw new ConfigurationException(MODE + " is '" + asked + "', but must be one of " + MODES + ".");
        }
        String mode = asked.equals("require") && authority.isPresent() ? "verify-ca" : asked;
        Map<String, String> settings = new HashMap<>();
        settings.put(REACTIVE + "postgresql.ssl-mode", mode);
        settings.put(JDBC + "sslmode", mode);
        if (mode.startsWith("verify")) {
            String file = readable(authority.orElseThrow(() -> new ConfigurationException(
                    MODE + " is " + mode + ", so " + CA_FILE + " must name the certificate to trust.")));
            settings.put(REACTIVE + "trust-certificate-pem", "true");
            settings.put(REACTIVE + "trust-certificate-pem.certs", file);
            settings.put(REACTIVE + "hostname-verification-algorithm", mode.equals("verify-full") ? "HTTPS" : "NONE");
            settings.put(JDBC + "sslrootcert", file);
        } else {
            settings.put(REACTIVE + "trust-all", "true");
        }
        return settings;
    }

    private static String readable(String file) {
        if (!Files.isRegularFile(Path.of(file)) || !Files.isReadable(Path.of(file))) {
            throw new ConfigurationException(CA_FILE + " is " + file + ", which is not a file that can be read.");
        }
        return file;
    }

    private static Optional<String> setting(ConfigSourceContext context, String name) {
        return Optional.ofNullable(context.getValue(name))
                .map(ConfigValue::getValue)
                .filter(value -> !value.isBlank());
    }
}

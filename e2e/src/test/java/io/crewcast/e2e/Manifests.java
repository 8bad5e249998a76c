package io.crewcast.e2e;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.crewcast.cli.local.Part;
import io.crewcast.testkit.Running;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** The deployment files, as their own tools render them. */
final class Manifests {
    static final YAMLMapper YAML = new YAMLMapper();

    private Manifests() {}

    /** An overlay by its name, or any other folder by its path from there. */
    static String rendered(String overlay) throws Exception {
        return Running.output(
                "kubectl",
                "kustomize",
                Running.HOME.resolve("k8s/overlays").resolve(overlay).toString());
    }

    static List<JsonNode> resources(String overlay) throws Exception {
        try (var documents = YAML.readerFor(JsonNode.class).<JsonNode>readValues(rendered(overlay))) {
            return documents.readAll();
        }
    }

    /** Each service's variables. A secret's keys are named as in {@code secret/key}. */
    static Map<Part, Map<String, String>> ofOverlay(String overlay, Map<String, String> secrets) throws Exception {
        List<JsonNode> resources = resources(overlay);
        Map<Part, Map<String, String>> services = new EnumMap<>(Part.class);
        for (Part part : Part.values()) {
            JsonNode container =
                    find(resources, "Deployment", part.module()).requiredAt("/spec/template/spec/containers/0");
            Map<String, String> variables = texts(find(
                            resources,
                            "ConfigMap",
                            container.requiredAt("/envFrom/0/configMapRef/name").asText())
                    .get("data"));
            for (JsonNode variable : container.get("env")) {
                JsonNode secret =
                        Running.find(variable, "/valueFrom/secretKeyRef").orElse(null);
                if (secret != null && secret.has("optional") && !secrets.containsKey(nameOf(secret))) {
                    continue;
                }
                variables.put(
                        variable.get("name").asText(),
                        secret == null
                                ? Pattern.compile("\\$\\((\\w+)\\)")
                                        .matcher(variable.get("value").asText())
                                        .replaceAll(name -> variables.get(name.group(1)))
                                : requireNonNull(secrets.get(nameOf(secret)), secret.toString()));
            }
            services.put(part, variables);
        }
        return services;
    }

    /** Compose validates the file as it renders it, which needs no engine. The tests' own setting is kept from it. */
    static Map<Part, Map<String, String>> ofCompose(Path envFile) throws Exception {
        String file = Running.HOME.resolve("docker-compose.yml").toString();
        String compose = "unset CREWCAST_REHEARSALS; "
                + "if docker compose version >/dev/null 2>&1; then docker compose \"$@\"; else docker-compose \"$@\"; fi";
        JsonNode services = YAML.readTree(Running.output(
                        "sh",
                        "-c",
                        compose,
                        "compose",
                        "-f",
                        file,
                        "--env-file",
                        envFile.toString(),
                        "--profile",
                        "monitoring",
                        "config"))
                .get("services");
        return Stream.of(Part.values())
                .collect(Collectors.toMap(
                        part -> part, part -> texts(services.get(part.module()).get("environment"))));
    }

    /** What Strimzi would grant the services' user. */
    static List<AclBinding> acls(String overlay) throws Exception {
        List<AclBinding> acls = new ArrayList<>();
        for (JsonNode rule :
                find(resources(overlay), "KafkaUser", "crewcast-services").requiredAt("/spec/authorization/acls")) {
            var resource = new ResourcePattern(
                    ResourceType.fromString(rule.requiredAt("/resource/type").asText()),
                    rule.requiredAt("/resource/name").asText(),
                    rule.requiredAt("/resource/patternType").asText().equals("prefix")
                            ? PatternType.PREFIXED
                            : PatternType.LITERAL);
            rule.required("operations")
                    .forEach(operation -> acls.add(new AclBinding(
                            resource,
                            new AccessControlEntry(
                                    "User:crewcast-services",
                                    "*",
                                    AclOperation.fromString(operation.asText().replace("Configs", "_Configs")),
                                    AclPermissionType.ALLOW))));
        }
        return acls;
    }

    /** Whether a cluster knows its kind only once something is installed. */
    static boolean isCustom(JsonNode resource) {
        return groupOf(resource).contains(".") && !groupOf(resource).equals("networking.k8s.io");
    }

    static String groupOf(JsonNode resource) {
        return resource.required("apiVersion").asText().replaceAll("/?v\\w+$", "");
    }

    private static String nameOf(JsonNode secret) {
        return secret.get("name").asText() + "/" + secret.get("key").asText();
    }

    static JsonNode find(List<JsonNode> resources, String kind, String name) {
        return resources.stream()
                .filter(resource -> resource.get("kind").asText().equals(kind)
                        && resource.requiredAt("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, String> texts(JsonNode fields) {
        Map<String, String> texts = new TreeMap<>();
        fields.propertyStream()
                .filter(field -> !field.getValue().isNull())
                .forEach(field -> texts.put(field.getKey(), field.getValue().asText()));
        return texts;
    }
}

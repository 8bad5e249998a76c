package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.testkit.Running;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("static")
class ManifestTest {
    @ParameterizedTest
    @ValueSource(strings = {"small", "production"})
    void eachBuiltInResourceParsesWithNoUnknownField(String overlay) throws Exception {

        KubernetesSerialization kubernetes = new KubernetesSerialization();
        List<String> custom = new ArrayList<>();
        for (JsonNode resource : Manifests.resources(overlay)) {
            Object parsed = kubernetes.unmarshal(resource.toString());
            if (parsed instanceof GenericKubernetesResource) {
                custom.add(resource.get("apiVersion").asText().replaceAll("/.*", ""));
            } else {
                assertThat(unknownFields(parsed))
                        .as(resource.get("kind") + " " + resource.requiredAt("/metadata/name"))
                        .isEmpty();
            }
        }
        assertThat(Set.copyOf(custom))
                .isEqualTo(
                        overlay.equals("small")
                                ? Set.of()
                                : Set.of("kafka.strimzi.io", "postgresql.cnpg.io", "keda.sh"));
    }

    @Test
    void aMisspeltFieldWouldBeFound() throws Exception {
        Object parsed = new KubernetesSerialization()
                .unmarshal("{\"apiVersion\":\"v1\",\"kind\":\"Service\",\"spec\":{\"ports\":[{\"prot\":1}]}}");
        assertThat(unknownFields(parsed)).containsExactly("prot");
    }

    @ParameterizedTest
    @ValueSource(strings = {"small", "production"})
    void eachPodIsRestrictedAndBounded(String overlay) throws Exception {
        List<JsonNode> pods = Manifests.resources(overlay).stream()
                .flatMap(resource -> Running.find(resource, "/spec/template/spec").stream())
                .toList();
        assertThat(pods).hasSizeGreaterThanOrEqualTo(4).allSatisfy(pod -> {
            assertThat(pod.requiredAt("/securityContext/runAsNonRoot").asBoolean())
                    .isTrue();
            assertThat(pod.requiredAt("/containers/0/securityContext/allowPrivilegeEscalation")
                            .asText())
                    .isEqualTo("false");
            assertThat(List.of("/resources/limits/memory", "/readinessProbe"))
                    .allMatch(
                            field -> Running.find(pod, "/containers/0" + field).isPresent());
        });
    }

    private static List<String> unknownFields(Object model) throws ReflectiveOperationException {
        List<String> unknown = new ArrayList<>();
        if (model instanceof Collection<?> items) {
            for (Object item : items) {
                unknown.addAll(unknownFields(item));
            }
        } else if (model instanceof KubernetesResource) {
            for (var getter : model.getClass().getDeclaredMethods()) {
                if (getter.getName().equals("getAdditionalProperties")) {
                    ((Map<?, ?>) getter.invoke(model)).keySet().forEach(field -> unknown.add(field.toString()));
                } else if (getter.getName().startsWith("get") && getter.getParameterCount() == 0) {
                    unknown.addAll(unknownFields(getter.invoke(model)));
                }
            }
        }
        return unknown;
    }
}

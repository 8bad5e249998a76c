package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Ports;
import io.crewcast.testkit.OwnCertificate;
import io.crewcast.testkit.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has a real Kubernetes API server judge the overlays. It knows only its own resources, and runs no pod. */
@Tag("static")
class ApiServerTest {
    private int port;
    private final String token = UUID.randomUUID().toString();

    @TempDir
    Path folder;

    @Test
    void itAcceptsEachOverlayWithNoWarningAndRefusesAFaultyOne() throws Exception {
        Program.assumeOnPath("kube-apiserver", "etcd");
        port = Ports.free();
        String store = Installation.address(Ports.free()).toString();
        try (Program etcd = startEtcd(store);
                Program server = startApiServer(store)) {
            await().failFast(
                            () -> !etcd.process().isAlive() || !server.process().isAlive())
                    .until(() -> kubectl("get", "--raw", "/readyz").equals("ok"));
            assertThat(kubectl(
                            "apply",
                            "-f",
                            Running.HOME
                                    .resolve("k8s/overlays/production/namespace.yaml")
                                    .toString()))
                    .endsWith("created");

            for (String overlay : List.of("small", "production", "restore", "../edge/ingress")) {
                String own = Manifests.resources(overlay).stream()
                        .filter(resource -> !Manifests.isCustom(resource))
                        .map(JsonNode::toString)
                        .collect(Collectors.joining("\n"));
                assertThat(tryOut(own).lines())
                        .as(overlay)
                        .isNotEmpty()
                        .allMatch(line -> line.endsWith("(server dry run)"));
            }
            String gateway = Manifests.find(Manifests.resources("small"), "Deployment", "gateway")
                    .toString();
            assertThat(tryOut(gateway.replace("preStop", "preStep"))).contains("unknown field");
            assertThat(tryOut(gateway.replace("\"runAsNonRoot\":true", "\"runAsNonRoot\":false")))
                    .contains("would violate PodSecurity");
        }
    }

    private Program startEtcd(String store) throws IOException {
        String peers = Installation.address(Ports.free()).toString();
        return Program.start(
                folder.resolve("etcd.log"),
                "etcd",
                "--data-dir=" + folder.resolve("etcd"),
                "--listen-client-urls=" + store,
                "--advertise-client-urls=" + store,
                "--listen-peer-urls=" + peers,
                "--initial-advertise-peer-urls=" + peers,
                "--initial-cluster=default=" + peers);
    }

    private Program startApiServer(String store) throws Exception {
        OwnCertificate certificate = OwnCertificate.forLoopback();
        Path key = certificate.keyFile();
        Path shown = Files.copy(certificate.certificateFile(), folder.resolve("server.pem"));
        return Program.start(
                folder.resolve("server.log"),
                "kube-apiserver",
                "--etcd-servers=" + store,
                "--bind-address=" + Ports.HOST,
                "--advertise-address=" + Ports.HOST,
                "--endpoint-reconciler-type=none",
                "--secure-port=" + port,
                "--tls-cert-file=" + shown,
                "--tls-private-key-file=" + key,
                "--service-cluster-ip-range=10.0.0.0/24",
                "--token-auth-file=" + Files.writeString(folder.resolve("tokens"), token + ",tests,1,system:masters\n"),
                "--service-account-issuer=tests",
                "--service-account-key-file=" + shown,
                "--service-account-signing-key-file=" + key);
    }

    private String tryOut(String resources) throws Exception {
        return kubectl(
                "apply",
                "--dry-run=server",
                "--validate=strict",
                "--namespace=crewcast",
                "-f",
                Files.writeString(folder.resolve("resources.json"), resources).toString());
    }

    /** All that it prints, warnings included. It reads no settings, so it can reach no other cluster. */
    private String kubectl(String... arguments) throws Exception {
        Path printed = folder.resolve("kubectl.log");
        Stream<String> connection = Stream.of(
                "kubectl",
                "--kubeconfig=/dev/null",
                "--cache-dir=" + folder.resolve("cache"),
                "--server=https://" + Ports.HOST + ":" + port,
                "--token=" + token,
                "--certificate-authority=" + folder.resolve("server.pem"));
        Program.start(printed, Stream.concat(connection, Stream.of(arguments)).toArray(String[]::new))
                .process()
                .waitFor();
        return Files.readString(printed).strip();
    }
}

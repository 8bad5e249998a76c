package io.crewcast.cli.local;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Kafka nodes in KRaft mode, each both broker and controller. */
final class Brokers {
    private final List<Integer> ports = new ArrayList<>();
    private final List<Child> children = new ArrayList<>();

    Brokers(DataFolder data, int count, Consumer<Properties> adjust) throws IOException {
        List<String> voters = new ArrayList<>();
        List<Integer> controllerPorts = new ArrayList<>();
        for (int node = 1; node <= count; node++) {
            ports.add(Ports.free());
            controllerPorts.add(Ports.free());
            voters.add(node + "@" + Ports.HOST + ":" + controllerPorts.get(node - 1));
        }
        for (int node = 1; node <= count; node++) {
            String name = "kafka-" + node;
            int port = ports.get(node - 1);
            Properties settings = settings(count);
            settings.put("node.id", Integer.toString(node));
            settings.put("log.dirs", data.folder(name).resolve("data").toString());
            settings.put("controller.quorum.voters", String.join(",", voters));
            settings.put(
                    "listeners",
                    "PLAINTEXT://%s:%d,CONTROLLER://%s:%d"
                            .formatted(Ports.HOST, port, Ports.HOST, controllerPorts.get(node - 1)));
            adjust.accept(settings);
            Path file = data.folder(name).resolve("server.properties");
            try (OutputStream out = Files.newOutputStream(file)) {
                settings.store(out, "Written at each start");
            }
            Path jar = Part.home().resolve("cli/target/cli.jar");
            Command command = new JavaCommand(
                    List.of("-XX:+UseSerialGC", "-Xmx512m", "-XX:TieredStopAtLevel=1"),
                    jar,
                    List.of("-cp", jar + File.pathSeparator + jar.resolveSibling("lib/*")),
                    List.of(BrokerMain.class.getName(), file.toString()),
                    data.loadedClasses(name));
            children.add(new Child(name, command, Map.of(), "TERM", data.log(name), () -> Ports.answers(port)));
        }
    }

    List<Child> children() {
        return children;
    }

    String bootstrapServers() {
        return ports.stream().map(port -> Ports.HOST + ":" + port).collect(Collectors.joining(","));
    }

    private static Properties settings(int nodes) {
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL");
        settings.put("auto.create.topics.enable", "false");
        settings.put("default.replication.factor", Integer.toString(nodes));
        settings.put("offsets.topic.replication.factor", Integer.toString(nodes));
        settings.put("min.insync.replicas", Integer.toString(nodes / 2 + 1));
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20));
        // A node that was killed may come back only once its session has lapsed.
        settings.put("broker.session.timeout.ms", "4000");
        settings.put("broker.heartbeat.interval.ms", "1000");
        // Otherwise the controller writes and syncs an empty record twice a second.
        settings.put("metadata.max.idle.interval.ms", "0");
        if (nodes == 1) {
            // With no replica to fall back on, an acknowledgement must mean that the record is on disk.
            settings.put("log.flush.interval.messages", "1");
            settings.put("controlled.shutdown.enable", "false");
        }
        return settings;
    }
}

package io.crewcast.e2e;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;

/** Passes TCP on, on loopback. Once silenced, its connections swallow everything and send no reset, as a host that has vanished does. New ones work. */
final class SilentProxy implements AutoCloseable {
    private record Link(Socket client, Socket server, AtomicBoolean silent) {}

    private final ServerSocket door = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Link> links = new CopyOnWriteArrayList<>();

    SilentProxy(int target) throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    Link link = new Link(
                            door.accept(), new Socket(InetAddress.getLoopbackAddress(), target), new AtomicBoolean());
                    links.add(link);
                    threads.execute(() -> pass(link, link.client, link.server));
                    threads.execute(() -> pass(link, link.server, link.client));
                }
            } catch (IOException closed) {
                // The test is over.
            }
        });
    }

    int port() {
        return door.getLocalPort();
    }

    void silence() {
        links.forEach(link -> link.silent.set(true));
    }

    /** Silent connections that their client still holds. */
    long dead() {
        return links.stream()
                .filter(link -> link.silent.get() && !link.client.isClosed())
                .count();
    }

    private static void pass(Link link, Socket from, Socket to) {
        byte[] bytes = new byte[8192];
        try (from) {
            for (int count = from.getInputStream().read(bytes);
                    count >= 0;
                    count = from.getInputStream().read(bytes)) {
                if (!link.silent.get()) {
                    to.getOutputStream().write(bytes, 0, count);
                }
            }
            if (!link.silent.get()) {
                to.close();
            }
        } catch (IOException closed) {
            // So is this end, now.
        }
    }

    @Override
    public void close() throws IOException {
        door.close();
        for (Link link : links) {
            link.client.close();
            link.server.close();
        }
        threads.shutdown();
    }
}

package io.crewcast.cli.local;

import io.crewcast.engine.core.Require;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Ports on loopback. */
public final class Ports {
    public static final String HOST = "127.0.0.1";

    /** Below the range from which systems give out ports to clients, so that none takes ours during a restart. */
    private static final int FIRST = 20_000;

    private static final int LAST = 32_000;
    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    /**
     * A port is unbound until its server starts, and again during a restart. So that no other Crewcast takes it then, we
     * hold the UDP port of the same number until this process ends. Nothing is sent or read on it.
     */
    private static final Set<DatagramSocket> CLAIMS = ConcurrentHashMap.newKeySet();

    private Ports() {}

    public static int free() throws IOException {
        for (int tries = 0; tries < 1000; tries++) {
            int port = ThreadLocalRandom.current().nextInt(FIRST, LAST);
            if (GIVEN.add(port) && isFree(port) && claim(port)) {
                return port;
            }
        }
        throw new IOException("No port between " + FIRST + " and " + LAST + " is free.");
    }

    public static void requireFree(int port) throws IOException {
        Require.between("--port", port, 1, 65_535);
        if (!isFree(port)) {
            throw new IOException(
                    "Port " + port + " is taken, or not open to this user. Free it, or choose another with --port.");
        }
        GIVEN.add(port);
    }

    static boolean answers(int port) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 1000);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean claim(int port) throws IOException {
        try {
            return CLAIMS.add(new DatagramSocket(port, InetAddress.getLoopbackAddress()));
        } catch (BindException e) {
            return false;
        }
    }

    private static boolean isFree(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            return true;
        } catch (BindException e) {
            return false;
        }
    }
}

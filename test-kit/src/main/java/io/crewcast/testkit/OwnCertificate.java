package io.crewcast.testkit;

import io.crewcast.cli.local.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A new self-signed certificate, which nothing trusts unless it is told to. */
public final class OwnCertificate {
    private static final String ALIAS = "receiver";

    private final String password = UUID.randomUUID().toString();
    private final KeyStore keys;

    public static OwnCertificate forLoopback() {
        return new OwnCertificate("ip:" + Ports.HOST);
    }

    public static OwnCertificate forAnotherHost() {
        return new OwnCertificate("dns:receiver.invalid");
    }

    private OwnCertificate(String subject) {
        try {
            Path file = newFile();
            Running.output(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-alias",
                    ALIAS,
                    "-dname",
                    "CN=" + UUID.randomUUID(),
                    "-ext",
                    "SAN=" + subject,
                    "-keystore",
                    file.toString(),
                    "-storepass",
                    password);
            keys = KeyStore.getInstance(file.toFile(), password.toCharArray());
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** The options with which a JVM trusts these certificates, and no others. */
    public static String javaOptionsTrusting(List<OwnCertificate> certificates) {
        try {
            KeyStore trusted = KeyStore.getInstance("JKS");
            trusted.load(null, null);
            for (OwnCertificate certificate : certificates) {
                trusted.setCertificateEntry(ALIAS + trusted.size(), certificate.keys.getCertificate(ALIAS));
            }
            Path file = newFile();
            try (OutputStream out = Files.newOutputStream(file)) {
                trusted.store(out, new char[0]);
            }
            return "\"-Djavax.net.ssl.trustStore=" + file + "\"";
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** For a program that reads PEM. Only the file's owner can read it. */
    public Path certificateFile() throws IOException, GeneralSecurityException {
        return pem("CERTIFICATE", keys.getCertificate(ALIAS).getEncoded());
    }

    public Path keyFile() throws IOException, GeneralSecurityException {
        return pem("PRIVATE KEY", keys.getKey(ALIAS, password.toCharArray()).getEncoded());
    }

    SSLContext serverContext() {
        try {
            KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            managers.init(keys, password.toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(managers.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Path pem(String kind, byte[] content) throws IOException {
        String text = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
        Path file = Files.writeString(
                newFile(), "-----BEGIN " + kind + "-----\n" + text + "\n-----END " + kind + "-----\n");
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }

    private static Path newFile() throws IOException {
        return Running.folder("certificates")
                .folder("stores")
                .resolve(UUID.randomUUID().toString());
    }
}

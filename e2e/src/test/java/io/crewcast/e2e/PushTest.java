package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Installation;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.EllipticCurveJsonWebKey;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The push service here is a receiver on loopback. It decrypts by RFC 8291 with the JDK alone, and checks the sender by RFC 8292. */
class PushTest {
    private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();
    private static final byte[] AUTH = "sixteen-byte-key".getBytes(UTF_8);

    private final Receiver service = new Receiver().answering(201);

    private final EllipticCurveJsonWebKey browser;

    PushTest() throws JoseException {
        browser = EcJwkGenerator.generateJwk(EllipticCurves.P256);
    }

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void anOfferIsEncryptedForThePhoneSignedByUsAndTriedAgain() throws Exception {
        TestSite site = new TestSite(1, Map.of("offerSeconds", 600)).withTask("count", 1, 20);
        site.patch(site.path("/tasks/count"), Map.of("title", "Count the crêpes"));
        Api phone = subscribe(site, site.workers.get(0));
        service.replying(exchange -> exchange.sendResponseHeaders(service.requests.size() == 1 ? 503 : 201, -1));

        site.recruitAmong(site.workers);

        Receiver.Request sent = service.await(2);
        assertThat(decrypt(sent).required("title").asText()).startsWith("An offer of ");
        assertThat(decrypt(sent).required("body").asText()).contains("Count the crêpes");
        assertThat(sent.headers().firstValue("Content-Encoding")).contains("aes128gcm");
        assertThat(sent.headers().firstValueAsLong("TTL").orElseThrow()).isBetween(1L, 600L);
        String key = phone.get("/me/push-key").required("applicationServerKey").asText();
        Matcher vapid = Pattern.compile("vapid t=(\\S+), ?k=(\\S+)")
                .matcher(sent.headers().firstValue("Authorization").orElseThrow());
        assertThat(vapid.matches()).isTrue();
        assertThat(vapid.group(2)).isEqualTo(key);
        assertThat(new JwtConsumerBuilder()
                        .setVerificationKey(publicKey(Base64.getUrlDecoder().decode(key)))
                        .setRequireExpirationTime()
                        .setExpectedAudience(
                                Installation.address(service.port()).toString())
                        .build()
                        .processToClaims(vapid.group(1))
                        .getSubject())
                .startsWith("mailto:");
    }

    @Test
    void aBookingAndAnOpenShiftArePushedUntilTheServiceSaysThatThePhoneIsGone() {
        MarketDay market = MarketDay.unplanned(2, Map.of());
        String worker = market.site.workers.get(0);
        subscribe(market.site, worker);

        market.book(worker);
        awaitTitle("You are booked for a shift");
        market.site.operator.delete("/bookings/" + market.bookingOf(worker));
        awaitTitle("You are no longer booked");

        service.answering(410);
        market.site.patch(market.site.path(""), Map.of("openShiftDays", 13));
        awaitTitle("open shift");
        await().until(() -> subscriptionsOf(market.site, worker).isEmpty());
    }

    @Test
    void aReminderComesOnceBeforeCheckInAndOnlyForTheShiftThatIsNear() {
        NearShift shift = NearShift.booked();
        TestSite site = shift.site();
        String worker = shift.worker();
        ZonedDateTime soon = shift.start();
        subscribe(site, worker);
        assertThat(awaitTitle("coming up").required("body").asText())
                .endsWith("Check-in opens at " + soon.minusMinutes(5).toLocalTime() + ".");

        site.operator.post(
                site.path("/bookings"),
                Map.of("worker", worker, "startsAt", soon.plusDays(1).toInstant()));
        await().during(Duration.ofSeconds(7)).until(() -> titled("coming up").size() == 1);

        site.operator.delete("/workers/" + worker + "/sessions");
        assertThat(subscriptionsOf(site, worker)).isEmpty();
    }

    @Test
    void aSubscriptionThatCouldNeverWorkIsRefused() {
        TestSite site = new TestSite(1, Map.of());
        Api phone = site.phone(site.workers.get(0));
        byte[] offTheCurve = point(browser.getECPublicKey());
        offTheCurve[64] ^= 1;
        for (byte[] key : List.of(offTheCurve, new byte[3])) {
            assertThat(Running.attempt(
                                    phone,
                                    "POST",
                                    "/me/push-subscriptions",
                                    Json.write(subscription(service.url(), key)))
                            .body())
                    .contains("p256dh", "400");
        }
        Running.assertProblem(
                Running.attempt(
                        phone,
                        "POST",
                        "/me/push-subscriptions",
                        Json.write(subscription("file:///x", point(browser.getECPublicKey())))),
                400,
                "endpoint");
    }

    private Api subscribe(TestSite site, String worker) {
        Api phone = Invited.signIn(site, worker);
        phone.post("/me/push-subscriptions", subscription(service.url(), point(browser.getECPublicKey())));
        return phone;
    }

    static Map<String, Object> subscription(String endpoint, byte[] key) {
        return Map.of(
                "endpoint",
                endpoint,
                "keys",
                Map.of("p256dh", BASE64.encodeToString(key), "auth", BASE64.encodeToString(AUTH)));
    }

    private static JsonNode subscriptionsOf(TestSite site, String worker) {
        return site.operator.get("/workers/" + worker + "/personal-data").required("pushSubscriptions");
    }

    private JsonNode awaitTitle(String part) {
        return await(part).until(() -> titled(part), found -> !found.isEmpty()).get(0);
    }

    private List<JsonNode> titled(String part) throws Exception {
        List<JsonNode> messages = new ArrayList<>();
        for (Receiver.Request request : service.requests) {
            messages.add(decrypt(request));
        }
        return messages.stream()
                .filter(message -> message.required("title").asText().contains(part))
                .toList();
    }

    /** The body is a salt of 16 bytes, a record size of 4, the sender's key after its length, and one record. */
    private JsonNode decrypt(Receiver.Request request) throws Exception {
        byte[] body = request.bytes();
        byte[] salt = Arrays.copyOf(body, 16);
        byte[] senders = Arrays.copyOfRange(body, 21, 21 + body[20]);
        KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
        agreement.init(browser.getPrivateKey());
        agreement.doPhase(publicKey(senders), true);
        byte[] material = hkdf(
                AUTH,
                agreement.generateSecret(),
                32,
                "WebPush: info\0".getBytes(UTF_8),
                point(browser.getECPublicKey()),
                senders);
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                Cipher.DECRYPT_MODE,
                new SecretKeySpec(hkdf(salt, material, 16, "Content-Encoding: aes128gcm\0".getBytes(UTF_8)), "AES"),
                new GCMParameterSpec(128, hkdf(salt, material, 12, "Content-Encoding: nonce\0".getBytes(UTF_8))));
        String padded = new String(cipher.doFinal(Arrays.copyOfRange(body, 21 + senders.length, body.length)), UTF_8);
        return Json.read(padded.substring(0, padded.lastIndexOf(2)), JsonNode.class);
    }

    private static byte[] hkdf(byte[] salt, byte[] secret, int length, byte[]... info) throws Exception {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(salt, "HmacSHA256"));
        mac.init(new SecretKeySpec(mac.doFinal(secret), "HmacSHA256"));
        Stream.of(info).forEach(mac::update);
        return Arrays.copyOf(mac.doFinal(new byte[] {1}), length);
    }

    /** The usual encoding of a key ends with its uncompressed point. */
    private static byte[] point(PublicKey key) {
        byte[] encoded = key.getEncoded();
        return Arrays.copyOfRange(encoded, encoded.length - 65, encoded.length);
    }

    private PublicKey publicKey(byte[] point) throws Exception {
        byte[] encoded = browser.getPublicKey().getEncoded();
        System.arraycopy(point, 0, encoded, encoded.length - 65, 65);
        return KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(encoded));
    }
}

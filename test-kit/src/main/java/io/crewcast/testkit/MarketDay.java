package io.crewcast.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Installation;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.json.Json;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A site that needs two workers on one day of each week, and its next round, which is three days away. */
public final class MarketDay {

    public final TestSite site;
    public final LocalDate day = LocalDate.now(ZoneOffset.UTC).plusDays(3);
    public final Instant start = day.atTime(9, 0).toInstant(ZoneOffset.UTC);

    /** With no plan. */
    public MarketDay(Installation installation, int workers, Map<String, Object> settings) {
        Map<String, Object> all =
                new HashMap<>(Map.of("crew", "ROSTERED", "absence", "BOOKED", "expectedAttendance", 0.9));
        all.putAll(settings);
        site = new TestSite(installation, workers, all).withTask("stall", 2, 100);
        site.operator.put(
                site.path("/shifts/day"),
                Map.of("days", List.of(day.getDayOfWeek()), "start", "09:00", "end", "13:00"));
    }

    public static MarketDay unplanned(int workers, Map<String, Object> settings) {
        return new MarketDay(Running.installation(), workers, settings);
    }

    public static MarketDay signed(int workers, Map<String, Object> settings) {
        MarketDay market = unplanned(workers, settings);
        market.site.planAndSign();
        return market;
    }

    /** As the roster has it. */
    public JsonNode round() {
        return site.operator
                .list(site.path("/roster?from=" + day + "&to=" + day))
                .get(0);
    }

    public double risk() {
        return round().requiredAt("/tasks/0/shortfallRisk").asDouble();
    }

    public List<String> booked() {
        return Running.texts(round().required("bookings"), "worker");
    }

    public List<String> unbooked() {
        List<String> booked = booked();
        return site.workers.stream().filter(worker -> !booked.contains(worker)).toList();
    }

    public String bookingOf(String worker) {
        return Running.texts(round().required("bookings"), "id").get(booked().indexOf(worker));
    }

    public JsonNode book(String worker) {
        return site.operator.post(site.path("/bookings"), Map.of("worker", worker, "startsAt", start));
    }

    public HttpResponse<String> tryToBook(String worker) {
        return Running.attempt(
                site.operator, "POST", site.path("/bookings"), Json.write(Map.of("worker", worker, "startsAt", start)));
    }

    public JsonNode giveUp(String worker) {
        return site.phone(worker).post("/me/bookings/" + bookingOf(worker) + "/give-up");
    }

    /** The first shift that is open to the worker. */
    public JsonNode claim(String worker) {
        return site.phone(worker).post(routeToClaim(worker));
    }

    public String routeToClaim(String worker) {
        return "/me/open-shifts/"
                + site.phone(worker)
                        .list("/me/open-shifts")
                        .get(0)
                        .required("id")
                        .asText() + "/claim";
    }

    /** Opens the round early, with a check-in so long that its work may be completed now. */
    public String open() {
        return site.open(
                Map.of("startsAt", start, "checkInSeconds", Duration.ofDays(7).toSeconds()));
    }

    /** The data of each such event on Kafka, in order. */
    public List<JsonNode> sent(EventType<?> type, String key) {
        return site.kafka().readAll(type.topic()).stream()
                .filter(record -> type.name().equals(RawKafka.header(record, "ce_type"))
                        && key.equals(new String(record.key(), UTF_8)))
                .map(record -> Json.read(record.value(), JsonNode.class))
                .toList();
    }
}

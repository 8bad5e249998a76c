package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.cli.client.Api;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.TestSite;
import java.io.StringReader;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.model.Calendar;
import net.fortuna.ical4j.model.component.VEvent;
import org.junit.jupiter.api.Test;

/** The feed is written with biweekly, and read here with iCal4j. */
class CalendarFeedTest {
    private static final String TITLE = "Crêpes, jam; C:\\new\nEND:VEVENT " + "山田😀".repeat(15);

    @Test
    void eachBookingOfFourWeeksIsAnEventUntilTheAddressIsReplaced() throws Exception {
        MarketDay market = MarketDay.signed(6, Map.of("timeZone", "UTC"));
        market.site.patch(market.site.path("/tasks/stall"), Map.of("title", TITLE, "address", "2 Quay Street"));
        Api phone = Invited.signIn(market.site, market.booked().get(0));
        String url = phone.post("/me/calendar").required("url").asText();

        List<VEvent> events = read(url);
        assertThat(events)
                .extracting(event -> Instant.from(event.getDateTimeStart().getDate()))
                .containsExactlyElementsOf(IntStream.range(0, 4)
                        .mapToObj(week -> market.start.plus(Duration.ofDays(7L * week)))
                        .toList());
        assertThat(Instant.from(events.get(0).getDateTimeEnd().getDate()))
                .isEqualTo(market.start.plus(Duration.ofHours(4)));
        assertThat(events.get(0).getSummary().getValue()).isEqualTo(TITLE + " at " + market.site.id);
        assertThat(events.get(0).getLocation().getValue()).isEqualTo("2 Quay Street");

        phone.post("/me/days-off", Map.of("from", market.day.plusWeeks(1)));
        market.giveUp(market.booked().get(0));
        assertThat(read(url))
                .extracting(VEvent::getUid)
                .containsExactly(events.get(2).getUid(), events.get(3).getUid());

        String next = phone.post("/me/calendar").required("url").asText();
        assertThat(fetch(url).statusCode()).isEqualTo(404);
        assertThat(read(next)).hasSize(2);
    }

    @Test
    void workThatHasStartedStaysInTheCalendar() throws Exception {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String url = site.phone(site.workers.get(0))
                .post("/me/calendar")
                .required("url")
                .asText();
        assertThat(fetch(url).body()).startsWith("BEGIN:VCALENDAR").doesNotContain("VEVENT");

        site.playOut(site.recruitAmong(site.workers), offer -> true);

        assertThat(read(url)).extracting(event -> event.getSummary().getValue()).containsExactly("count at " + site.id);
    }

    private static HttpResponse<String> fetch(String url) {
        return Api.exchange(HttpRequest.newBuilder(URI.create(url)));
    }

    private static List<VEvent> read(String url) throws Exception {
        HttpResponse<String> reply = fetch(url);
        assertThat(reply.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/calendar");
        assertThat(reply.body().split("\r\n", -1))
                .allMatch(line -> line.getBytes(UTF_8).length <= 75 && !line.contains("\n"));
        Calendar calendar = new CalendarBuilder().build(new StringReader(reply.body()));
        assertThat(calendar.validate().getEntries()).isEmpty();
        return calendar.getComponents("VEVENT");
    }
}

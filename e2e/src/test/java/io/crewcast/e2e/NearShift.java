package io.crewcast.e2e;

import io.crewcast.testkit.TestSite;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** A site's one worker, booked for a daily round that starts in 25 minutes. Its check-in lasts five. */
record NearShift(TestSite site, String worker, ZonedDateTime start) {
    static NearShift booked() {
        ZonedDateTime soon = ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(25).truncatedTo(ChronoUnit.MINUTES);
        TestSite site = new TestSite(
                        1,
                        Map.of(
                                "schedule",
                                soon.getMinute() + " " + soon.getHour() + " * * *",
                                "checkInMinutes",
                                5,
                                "expectedAttendance",
                                0.9))
                .withTask("count", 1, 20);
        String worker = site.workers.get(0);
        site.operator.post(site.path("/bookings"), Map.of("worker", worker, "startsAt", soon.toInstant()));
        return new NearShift(site, worker, soon);
    }
}

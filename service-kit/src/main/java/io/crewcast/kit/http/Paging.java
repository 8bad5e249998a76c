package io.crewcast.kit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@code cursor} and {@code limit} of a request for a list. A cursor is the place of the last item seen. */
public class Paging {
    private static final int MOST = 1000;

    @QueryParam("cursor")
    @Nullable
    String cursor;

    @QueryParam("limit")
    @DefaultValue("100")
    int limit;

    /** How many to fetch: one more than the page holds, which shows whether another follows. */
    public int fetch() {
        return (int) Require.between("limit", limit, 1, MOST) + 1;
    }

    public String afterText() {
        String place = after("", Function.identity());
        return place.indexOf(0) < 0 ? place : "";
    }

    public long afterNumber(long first) {
        return after(first, Long::parseLong);
    }

    public <T> Page<T> of(List<T> fetched, Function<T, Object> place, Clock clock) {
        if (fetched.size() <= limit) {
            return new Page<>(fetched, null, clock.instant());
        }
        byte[] last = place.apply(fetched.get(limit - 1)).toString().getBytes(UTF_8);
        return new Page<>(
                fetched.subList(0, limit),
                Base64.getUrlEncoder().withoutPadding().encodeToString(last),
                clock.instant());
    }

    private <P> P after(P first, Function<String, P> parse) {
        try {
            return cursor == null || cursor.isEmpty()
                    ? first
                    : parse.apply(new String(Base64.getUrlDecoder().decode(cursor), UTF_8));
        } catch (IllegalArgumentException e) {
            throw new InvalidInput("cursor", "is not one that this list gave out");
        }
    }
}

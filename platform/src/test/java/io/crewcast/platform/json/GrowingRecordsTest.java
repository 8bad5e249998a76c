package io.crewcast.platform.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.StoredAs;
import io.crewcast.platform.json.internal.StableJson;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A shift was released with a worker and a note. It then gained a currency, and later a number of breaks. */
class GrowingRecordsTest {
    record Shift(String worker, @Nullable String note, String currency, int breaks) {
        Shift {
            Require.id("worker", worker);
        }

        Shift(String worker, @Nullable String note, String currency) {
            this(worker, note, currency, currency.equals("EUR") ? 2 : 1);
        }

        Shift(String worker, @Nullable String note) {
            this(worker, note, "USD");
        }
    }

    record Week(List<Shift> shifts) {}

    sealed interface Signal {
        @StoredAs("Wave")
        record Renamed(int times) implements Signal {}
    }

    @Test
    void whatEachReleaseWroteIsReadAsItsConstructorWouldMakeIt() {
        Week week = Json.read("""
                {"shifts": [{"worker": "a", "note": "n"}, {"worker": "b"}, {"worker": "c", "currency": "EUR"},
                            {"worker": "d", "note": null, "breaks": 0}]}
                """, Week.class);

        assertThat(week.shifts())
                .containsExactly(
                        new Shift("a", "n", "USD", 1),
                        new Shift("b", null, "USD", 1),
                        new Shift("c", null, "EUR", 2),
                        new Shift("d", null, "USD", 0));
    }

    @Test
    void theCataloguesRecordsTakeTheDefaultsOfNamed() {
        assertThat(Json.read("{\"id\":\"s\"}", Site.class)).isEqualTo(Site.named("s"));
        assertThat(Json.read("{\"id\":\"w\"}", Worker.class)).isEqualTo(Worker.named("w"));
        assertThat(Json.read("{\"site\":\"s\",\"id\":\"t\",\"qualityTarget\":2,\"budget\":9}", Task.class))
                .isEqualTo(Task.named("s", "t", 2, Money.of("9")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {"shifts":[{"worker":" "}]}               | shifts[0].worker is empty
            {"shifts":[{"currency":"EUR","breaks":1}]} | shifts[0].worker is missing
            {"shifts":[{"worker":"a","breaks":null}]} | shifts[0].breaks is missing
            """)
    void noDefaultHidesAFault(String json, String message) {
        assertThatThrownBy(() -> Json.read(json, Week.class))
                .isInstanceOf(InvalidInput.class)
                .hasMessage(message);
    }

    @Test
    void aDigestSeesALaterComponentOnlyOnceItLeavesItsDefault() {
        Week week = new Week(List.of(new Shift("a", null), new Shift("b", null, "USD", 3)));

        assertThat(new String(StableJson.of(week), UTF_8))
                .isEqualTo(
                        "{\"shifts\":[{\"worker\":\"a\",\"note\":null},{\"worker\":\"b\",\"note\":null,\"breaks\":3}]}");
    }

    @Test
    void aTypeIsStoredUnderTheNameThatItStates() {
        String json = Json.write(new Signal.Renamed(2));

        assertThat(json).isEqualTo("{\"type\":\"Wave\",\"times\":2}");
        assertThat(Json.read(json, Signal.class)).isEqualTo(new Signal.Renamed(2));
    }
}

package io.crewcast.platform.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
    sealed interface Shape {
        record Dot() implements Shape {}

        record Priced(Money price) implements Shape {}
    }

    record Drawing(List<Shape> shapes, List<Capability> capabilities) {}

    @Test
    void sealedTypesAndMoneySurviveARoundTrip() {
        var drawing = new Drawing(List.of(new Shape.Dot(), new Shape.Priced(Money.of("4.10"))), List.of());
        String json = Json.write(drawing);
        assertThat(json).contains("{\"type\":\"Dot\"},{\"type\":\"Priced\",\"price\":4.10}");
        assertThat(Json.read(json, Drawing.class)).isEqualTo(drawing);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {"capabilities":[{"worker":"a","quality":-1,"cost":1}]} | capabilities[0].quality is -1, but must not be negative
            {"capabilities":[{"worker":"a","cost":1}]}              | capabilities[0].quality is missing
            {"capabilities":[{"worker":"a","quality":"high"}]}      | capabilities[0].quality is 'high', but must be a number
            {"capabilities":[null]}                                 | capabilities[0] is missing
            {"capabilities":3}                                      | capabilities must be a list
            {"shapes":[{"type":"Priced","price":1.005}]}            | shapes[0].price is 1.005, but money is whole cents
            {"shapes":[                                             | JSON cannot be read at line 1
            null                                                    | JSON is missing
            """)
    void aFaultNamesItsField(String json, String message) {
        assertThatThrownBy(() -> Json.read(json, Drawing.class))
                .isInstanceOf(InvalidInput.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void givenFieldsReplaceDefaults() {
        Site site =
                Json.readOver(Site.named("a"), Json.read("{\"staff\":3,\"colour\":1}", ObjectNode.class), Site.class);
        assertThat(site.staff()).isEqualTo(3);
        assertThat(site.roundMinutes()).isEqualTo(60);
    }
}

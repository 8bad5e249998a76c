package io.crewcast.gateway.routing;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Setting;
import io.crewcast.engine.core.Money;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The console's form for a site, from the {@link Setting} on each component of {@link Site}. */
final class SettingsForm {
    private static final Set<Class<?>> NUMBERS =
            Set.of(int.class, Integer.class, double.class, Double.class, Money.class);

    record Section(String title, List<Field> fields) {}

    /** A field with choices is a list to pick from. Any other is an input of this HTML type, or of text that holds a list. */
    record Field(String name, String label, String hint, String type, List<String> choices) {}

    private SettingsForm() {}

    static List<Section> sections() {
        return Stream.of(Setting.Section.values())
                .map(section -> new Section(
                        section.title(),
                        Stream.of(Site.class.getRecordComponents())
                                .filter(component -> component.isAnnotationPresent(Setting.class)
                                        && component
                                                        .getAnnotation(Setting.class)
                                                        .in()
                                                == section)
                                .map(SettingsForm::field)
                                .toList()))
                .toList();
    }

    private static Field field(RecordComponent component) {
        Setting setting = component.getAnnotation(Setting.class);
        Class<?> type = component.getType();
        return new Field(
                component.getName(),
                setting.label(),
                setting.hint(),
                NUMBERS.contains(type) ? "number" : type == List.class ? "list" : "text",
                choices(type).map(String::valueOf).toList());
    }

    private static Stream<?> choices(Class<?> type) {
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants());
        }
        return type == boolean.class ? Stream.of(false, true) : Stream.empty();
    }
}

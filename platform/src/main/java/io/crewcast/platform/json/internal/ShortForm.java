package io.crewcast.platform.json.internal;

import io.crewcast.platform.internal.Records;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way to make a record from only some of its components, and so a statement of the others' defaults. It is a
 * constructor that the record kept as it grew, or its static {@code named}. Parameters are matched to components by name.
 */
record ShortForm(Executable maker, List<RecordComponent> takes) {
    /** The longest first. Most types have none. */
    static List<ShortForm> of(Class<?> type) {
        if (!type.isRecord() || !type.getName().startsWith("io.crewcast.")) {
            return List.of();
        }
        List<RecordComponent> components = List.of(type.getRecordComponents());
        Stream<? extends Executable> named = Stream.of(type.getDeclaredMethods())
                .filter(method -> method.getName().equals("named") && Modifier.isStatic(method.getModifiers()));
        return Stream.concat(Stream.of(type.getDeclaredConstructors()), named)
                .map(maker -> new ShortForm(maker, componentsOf(maker, components)))
                .filter(form -> form.takes.size() == form.maker.getParameterCount())
                .filter(form -> form.takes.size() < components.size())
                .sorted(Comparator.comparingInt(form -> -form.takes.size()))
                .toList();
    }

    /** The record with these values for what this form takes, and defaults for the rest. */
    Object make(Function<RecordComponent, @Nullable Object> values) {
        return Records.make(maker, takes.stream().map(values).toArray());
    }

    private static List<RecordComponent> componentsOf(Executable maker, List<RecordComponent> components) {
        return Stream.of(maker.getParameters())
                .flatMap(parameter -> components.stream().filter(component -> matches(parameter, component)))
                .toList();
    }

    private static boolean matches(Parameter parameter, RecordComponent component) {
        return parameter.getName().equals(component.getName()) && parameter.getType() == component.getType();
    }
}

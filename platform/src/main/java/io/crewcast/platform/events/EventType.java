package io.crewcast.platform.events;

/** A CloudEvents type, with its topic and the record that is its data. */
public record EventType<T>(String name, Topic topic, Class<T> data) {
    static <T> EventType<T> of(String shortName, Topic topic, Class<T> data) {
        return new EventType<>("io.crewcast." + shortName + ".v1", topic, data);
    }
}

package io.crewcast.engine.catalogue.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How the console presents one of a site's settings. The kind of control follows from the component's type. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
    Section in();

    String label();

    String hint();

    /** In the order of the page. */
    enum Section {
        CONTRACTS("Contracts"),
        ROUNDS("Rounds"),
        HOURS("Working time"),
        GAPS("Filling gaps"),
        MONEY("Money"),
        REVIEWS("Reviews"),
        STAFF("Own staff, for the engagement policy");

        private final String title;

        Section(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }
}

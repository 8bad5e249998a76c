package io.crewcast.kit.store;

/** Another transaction holds what this one claims. {@link Database} rolls this one back, and starts it again. */
final class Busy extends RuntimeException {
    private static final long serialVersionUID = 1;

    Busy(String what) {
        super(what, null, false, false);
    }
}

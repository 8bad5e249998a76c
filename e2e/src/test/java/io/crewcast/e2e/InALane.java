package io.crewcast.e2e;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/**
 * The class runs beside another such class, in another JVM. It must leave the shared installation alone, and pass
 * while the other's start takes most of the processor.
 */
@Tag("lane")
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@interface InALane {}

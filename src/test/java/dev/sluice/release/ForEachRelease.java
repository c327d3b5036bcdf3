package dev.sluice.release;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A test that is given each released {@link Build}. Only {@code .ci/compatibility} runs it. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tag("release")
@ParameterizedTest(name = "{0}")
@MethodSource("dev.sluice.release.Build#releases")
@interface ForEachRelease {}

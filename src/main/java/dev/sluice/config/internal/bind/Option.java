package dev.sluice.config.internal.bind;

import java.lang.reflect.Type;
import java.util.List;

/**
 * One option of a class.
 *
 * @param javaName its name in constraint violations; {@code field.name} for one of an unwrapped
 *     field
 * @param customised whether the class tells Jackson how to read it, so that it is handed over as
 *     written
 */
public record Option(
    String name,
    String javaName,
    List<String> aliases,
    Type type,
    boolean customised,
    String description) {}

/**
 * What an extension implements. A factory is named by {@code @JsonTypeName} and listed in {@code
 * META-INF/services} under its factory interface.
 */
@NullMarked
package dev.sluice.spi;

import org.jspecify.annotations.NullMarked;

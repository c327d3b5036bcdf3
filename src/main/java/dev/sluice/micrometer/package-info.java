/** Sluice's accounts as Micrometer meters. It needs {@code io.micrometer:micrometer-core}. */
@NullMarked
package dev.sluice.micrometer;

import org.jspecify.annotations.NullMarked;

/** The context providers that give events the ids of OpenTelemetry's current span. */
@NullMarked
package dev.sluice.opentelemetry.internal;

import org.jspecify.annotations.NullMarked;

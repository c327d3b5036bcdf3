/** Produces records with the Kafka client, which is an optional dependency. */
@NullMarked
package dev.sluice.appender.remote.internal.kafka;

import org.jspecify.annotations.NullMarked;

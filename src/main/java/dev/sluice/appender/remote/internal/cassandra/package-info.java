/** Inserts events as Cassandra rows. */
@NullMarked
package dev.sluice.appender.remote.internal.cassandra;

import org.jspecify.annotations.NullMarked;

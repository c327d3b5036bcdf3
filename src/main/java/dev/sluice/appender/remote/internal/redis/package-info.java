/** Sends to Redis with Jedis, which is an optional dependency. */
@NullMarked
package dev.sluice.appender.remote.internal.redis;

import org.jspecify.annotations.NullMarked;

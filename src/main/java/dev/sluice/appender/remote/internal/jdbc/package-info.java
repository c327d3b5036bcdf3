/** Inserts events as rows. */
@NullMarked
package dev.sluice.appender.remote.internal.jdbc;

import org.jspecify.annotations.NullMarked;

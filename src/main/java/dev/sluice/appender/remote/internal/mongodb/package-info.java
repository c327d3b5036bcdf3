/** Inserts events as MongoDB documents. */
@NullMarked
package dev.sluice.appender.remote.internal.mongodb;

import org.jspecify.annotations.NullMarked;

/** Appenders that pass events to others. */
@NullMarked
package dev.sluice.appender.wrapper;

import org.jspecify.annotations.NullMarked;

/** The {@code file} appender. */
@NullMarked
package dev.sluice.appender.file;

import org.jspecify.annotations.NullMarked;

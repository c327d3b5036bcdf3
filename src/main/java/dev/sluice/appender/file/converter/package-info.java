/** File converters that compress. */
@NullMarked
package dev.sluice.appender.file.converter;

import org.jspecify.annotations.NullMarked;

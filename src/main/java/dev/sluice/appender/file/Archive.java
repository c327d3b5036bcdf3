package dev.sluice.appender.file;

import java.nio.file.Path;
import java.time.Instant;

/**
 * A file whose name an appender's pattern could have made.
 *
 * @param period when the period in its name began; the epoch for a name without a date
 */
record Archive(Path path, Instant period, int index) {}

package dev.sluice.appender.file;

import java.nio.file.Path;

/** A file whose name an appender's pattern could have made. */
record Archive(Path path, ArchiveName name) {}

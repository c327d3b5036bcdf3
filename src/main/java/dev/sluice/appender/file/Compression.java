package dev.sluice.appender.file;

import dev.sluice.appender.file.converter.GzipConverterFactory;
import dev.sluice.appender.file.converter.ZipConverterFactory;
import dev.sluice.spi.FileConverterFactory;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** The compression that an archive pattern's ending asks for. */
enum Compression {
  GZIP(".gz", GzipConverterFactory::new),
  ZIP(".zip", ZipConverterFactory::new);

  private final String suffix;

  @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
  private final Supplier<FileConverterFactory> factory;

  Compression(String suffix, Supplier<FileConverterFactory> factory) {
    this.suffix = suffix;
    this.factory = factory;
  }

  static Optional<Compression> of(String pattern) {
    return Arrays.stream(values()).filter(each -> pattern.endsWith(each.suffix)).findFirst();
  }

  String suffix() {
    return suffix;
  }

  FileConverterFactory factory() {
    return factory.get();
  }
}

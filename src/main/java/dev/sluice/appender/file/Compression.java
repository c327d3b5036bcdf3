package dev.sluice.appender.file;

import dev.sluice.appender.file.converter.Bzip2ConverterFactory;
import dev.sluice.appender.file.converter.GzipConverterFactory;
import dev.sluice.appender.file.converter.XzConverterFactory;
import dev.sluice.appender.file.converter.ZipConverterFactory;
import dev.sluice.appender.file.converter.ZstdConverterFactory;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.FileConverterFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The compression that an archive pattern's ending asks for. */
enum Compression {
  GZIP(".gz"),
  ZIP(".zip"),
  BZIP2(".bz2"),
  XZ(".xz"),
  ZSTD(".zst");

  private final String suffix;

  Compression(String suffix) {
    this.suffix = suffix;
  }

  static Optional<Compression> of(String pattern) {
    return Arrays.stream(values()).filter(each -> pattern.endsWith(each.suffix)).findFirst();
  }

  /**
   * Checks that the implied compression has its library, and that one given by name fits the
   * pattern's ending.
   */
  static void check(CheckContext context, String pattern, List<FileConverterFactory> converters) {
    if (of(pattern).map(Compression::factory).orElse(null) instanceof Checkable implied
        && !context.isSet("converters")) {
      implied.check(context);
    }
    for (FileConverterFactory given : converters) {
      for (Compression known : values()) {
        if (known.isMadeBy(given) && !pattern.contains(known.suffix)) {
          context.error(
              "converters",
              "makes "
                  + known.suffix
                  + " files, so end archivedLogFilenamePattern with "
                  + known.suffix);
        }
      }
    }
  }

  static boolean isOne(FileConverterFactory converter) {
    return Arrays.stream(values()).anyMatch(each -> each.isMadeBy(converter));
  }

  private boolean isMadeBy(FileConverterFactory converter) {
    return factory().getClass() == converter.getClass();
  }

  String suffix() {
    return suffix;
  }

  FileConverterFactory factory() {
    return switch (this) {
      case GZIP -> new GzipConverterFactory();
      case ZIP -> new ZipConverterFactory();
      case BZIP2 -> new Bzip2ConverterFactory();
      case XZ -> new XzConverterFactory();
      case ZSTD -> new ZstdConverterFactory();
    };
  }
}

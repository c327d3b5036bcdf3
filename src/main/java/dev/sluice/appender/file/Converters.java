package dev.sluice.appender.file;

import dev.sluice.spi.FileConverter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Chains file converters. */
final class Converters {
  private Converters() {}

  /**
   * Returns a stream whose bytes pass through the converters in their order, and then to the file.
   */
  static OutputStream wrap(List<FileConverter> converters, OutputStream file, String name)
      throws IOException {
    OutputStream out = file;
    for (int i = converters.size() - 1; i >= 0; i--) {
      out = converters.get(i).wrap(out, name);
    }
    return out;
  }

  /** The same for a file that has content already. */
  static OutputStream resume(List<FileConverter> converters, OutputStream file, Path path)
      throws IOException {
    OutputStream out = file;
    for (int i = converters.size() - 1; i >= 0; i--) {
      out = converters.get(i).resume(out, path);
    }
    return out;
  }

  static List<FileConverter> at(FileConverter.Stage stage, List<FileConverter> converters) {
    return converters.stream().filter(converter -> converter.stage() == stage).toList();
  }
}

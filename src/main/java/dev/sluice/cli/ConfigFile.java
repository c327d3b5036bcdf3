package dev.sluice.cli;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.config.internal.tree.ConfigText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The config that a command is given: a file, or standard input for {@code -}. */
record ConfigFile(Path path) {
  static final String DESCRIPTION =
      "A service's config, such as app.yml; or - for YAML on standard input.";

  boolean isStandardInput() {
    return path.toString().equals("-");
  }

  /** Returns the config, with any errors in it. */
  CheckedConfig read() {
    return ConfigReader.read(
        isStandardInput()
            ? new ConfigSource("<stdin>", new StandardInput(), ConfigSource.Host.NONE)
            : ConfigSource.of(path));
  }

  /** Prints the warnings, and then returns the config or throws its report. */
  CheckedConfig check(PrintWriter err) {
    CheckedConfig config = read();
    int count = config.warnings().size();
    if (count > 0) {
      err.println(
          config.source() + " has " + count + (count == 1 ? " warning:" : " warnings:") + "\n");
      config.warnings().forEach(warning -> err.println(warning + "\n"));
    }
    return config.orThrow();
  }

  /** Keeps the bytes, since {@code watch} reads a config again. */
  private static final class StandardInput implements Callable<InputStream> {
    private byte @Nullable [] bytes;

    @Override
    public synchronized InputStream call() throws IOException {
      if (bytes == null) {
        bytes = System.in.readNBytes(ConfigText.MAX_BYTES + 1);
      }
      return new ByteArrayInputStream(bytes);
    }
  }
}

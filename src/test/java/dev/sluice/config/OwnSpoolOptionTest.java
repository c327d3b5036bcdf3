package dev.sluice.config;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * A contributed factory that has an option of its own by the name of the engine's {@code spool}.
 */
class OwnSpoolOptionTest extends LoggingFixture {
  @JsonTypeName("printer")
  public static final class PrinterFactory implements AppenderFactory {
    @JsonProperty String spool = "";

    @Override
    public Appender build(BuildContext context) {
      context.report(dev.sluice.spi.Level.WARN, "prints on " + spool, null);
      return batch -> {};
    }
  }

  @Test
  void theFactoryKeepsItsOption() throws IOException {
    Path services = Files.createDirectories(dir.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(AppenderFactory.class.getName()), PrinterFactory.class.getName());
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {dir.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      start("appenders: [{type: printer, spool: lp0}]");
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
    awaitStatus("prints on lp0");
  }
}

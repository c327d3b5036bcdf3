package dev.sluice.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.PatternConverterFactory;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Words that a jar contributed before they were built in. */
class ContributedWordsTest extends LoggingFixture {
  @JsonTypeName("enc")
  public static final class Enc implements PatternConverterFactory {
    @Override
    public PatternConverter build(Conversion conversion) {
      String options = conversion.options().toString();
      return (event, out) -> out.append(options);
    }
  }

  @JsonTypeName("kv")
  public static final class Kv implements PatternConverterFactory {
    @Override
    public PatternConverter build(Conversion conversion) {
      return (event, out) -> out.append("own");
    }
  }

  @Test
  void theyKeepTheirNamesAndTheirOptions() throws IOException {
    Path services = Files.createDirectories(dir.resolve("META-INF/services"));
    Files.write(
        services.resolve(PatternConverterFactory.class.getName()),
        List.of(Enc.class.getName(), Kv.class.getName()));
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {dir.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      startFile("logFormat: '%enc{a, 100%} %prefix(%kv)'");
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
    log.info("");
    assertThat(output()).isEqualTo("[a, 100%] kv=own");
    assertThat(status).noneMatch(entry -> entry.contains("ignore"));
  }
}

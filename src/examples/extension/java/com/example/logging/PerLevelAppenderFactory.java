package com.example.logging;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;

@JsonTypeName("per-level")
public final class PerLevelAppenderFactory implements AppenderFactory {
  @JsonProperty @NotNull private Path directory;

  @Override
  public Appender build(BuildContext context) throws IOException {
    Files.createDirectories(directory);
    return batch -> batch.forEach(index -> append(batch.level(index).name(), batch.text(index)));
  }

  private void append(String level, String line) throws IOException {
    Path file = directory.resolve(level.toLowerCase(Locale.ROOT) + ".log");
    Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}

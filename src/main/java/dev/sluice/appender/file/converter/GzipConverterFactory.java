package dev.sluice.appender.file.converter;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** The {@code gzip} file converter. */
@JsonTypeName("gzip")
@JsonClassDescription("Compresses archives with gzip. A pattern that ends in `.gz` implies it.")
public final class GzipConverterFactory implements FileConverterFactory {
  @JsonProperty
  @JsonPropertyDescription("From 1, the fastest, to 9, the smallest.")
  @Min(1)
  @Max(9)
  private int level = 6;

  @Override
  public FileConverter build(BuildContext context) {
    return (file, name) -> new LevelledStream(file, level);
  }

  private static final class LevelledStream extends GZIPOutputStream {
    LevelledStream(OutputStream file, int level) throws IOException {
      super(file, 1 << 16);
      def.setLevel(level);
    }
  }
}

package dev.sluice.appender.file.converter;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.github.luben.zstd.ZstdOutputStream;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.io.OutputStream;

/** The {@code zstd} file converter. */
@JsonTypeName("zstd")
@JsonClassDescription(
    "Compresses archives with zstd. A pattern that ends in `.zst` implies it. It needs"
        + " `com.github.luben:zstd-jni`.")
public final class ZstdConverterFactory implements FileConverterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("From 1, the fastest, to 19, the smallest.")
  @Min(1)
  @Max(19)
  private int level = 3;

  @Override
  public void check(CheckContext context) {
    context.requireLibrary(
        "com.github.luben.zstd.ZstdOutputStream", "com.github.luben:zstd-jni:1.6.0-1");
  }

  @Override
  public FileConverter build(BuildContext context) {
    return new Library(level);
  }

  /** Apart, so that the factory loads without the library. */
  private record Library(int level) implements FileConverter {
    @Override
    public OutputStream wrap(OutputStream file, String name) throws IOException {
      return new ZstdOutputStream(file, level).setChecksum(true);
    }
  }
}

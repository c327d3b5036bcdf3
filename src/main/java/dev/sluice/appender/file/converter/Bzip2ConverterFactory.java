package dev.sluice.appender.file.converter;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** The {@code bzip2} file converter. */
@JsonTypeName("bzip2")
@JsonClassDescription(
    "Compresses archives with bzip2. A pattern that ends in `.bz2` implies it. It needs"
        + " `org.apache.commons:commons-compress`.")
public final class Bzip2ConverterFactory implements FileConverterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("From 1, the fastest, to 9, the smallest.")
  @Min(1)
  @Max(9)
  private int level = 9;

  @Override
  public void check(CheckContext context) {
    context.requireLibrary(
        "org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream",
        "org.apache.commons:commons-compress:1.28.0");
  }

  @Override
  public FileConverter build(BuildContext context) {
    return new Library(level);
  }

  /** Apart, so that the factory loads without the library. */
  private record Library(int level) implements FileConverter {
    @Override
    public OutputStream wrap(OutputStream file, String name) throws IOException {
      return new BZip2CompressorOutputStream(file, level);
    }
  }
}

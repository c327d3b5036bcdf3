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
import org.tukaani.xz.XZOutputStream;

/** The {@code xz} file converter. */
@JsonTypeName("xz")
@JsonClassDescription(
    "Compresses archives with xz. A pattern that ends in `.xz` implies it. It needs"
        + " `org.tukaani:xz`.")
public final class XzConverterFactory implements FileConverterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("From 0, the fastest, to 9, the smallest.")
  @Min(0)
  @Max(9)
  private int level = 3;

  @Override
  public void check(CheckContext context) {
    context.requireLibrary("org.tukaani.xz.XZOutputStream", "org.tukaani:xz:1.12");
  }

  @Override
  public FileConverter build(BuildContext context) {
    return new Library(level);
  }

  /** Apart, so that the factory loads without the library. */
  private record Library(int level) implements FileConverter {
    @Override
    public OutputStream wrap(OutputStream file, String name) throws IOException {
      return new XZOutputStream(file, new org.tukaani.xz.LZMA2Options(level));
    }
  }
}

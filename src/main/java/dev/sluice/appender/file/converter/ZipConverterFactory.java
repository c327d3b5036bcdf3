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
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The {@code zip} file converter. */
@JsonTypeName("zip")
@JsonClassDescription("Puts each archive in a zip file. A pattern that ends in `.zip` implies it.")
public final class ZipConverterFactory implements FileConverterFactory {
  @JsonProperty
  @JsonPropertyDescription("From 1, the fastest, to 9, the smallest.")
  @Min(1)
  @Max(9)
  private int level = 6;

  @Override
  public FileConverter build(BuildContext context) {
    return (file, name) -> {
      ZipOutputStream zip = new ZipOutputStream(file);
      zip.setLevel(level);
      zip.putNextEntry(new ZipEntry(name));
      return zip;
    };
  }
}

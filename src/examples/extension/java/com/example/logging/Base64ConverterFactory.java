package com.example.logging;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import java.util.Base64;

@JsonTypeName("base64")
public final class Base64ConverterFactory implements FileConverterFactory {
  @Override
  public FileConverter build(BuildContext context) {
    return (file, name) -> Base64.getEncoder().wrap(file);
  }
}

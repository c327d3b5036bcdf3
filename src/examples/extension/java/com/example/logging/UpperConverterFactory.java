package com.example.logging;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.PatternConverterFactory;
import java.util.Locale;

@JsonTypeName("upper")
public final class UpperConverterFactory implements PatternConverterFactory {
  @Override
  public PatternConverter build(Conversion conversion) {
    PatternConverter inner = conversion.inner();
    return (event, out) -> {
      int start = out.length();
      inner.append(event, out);
      out.append(out.takeFrom(start).toUpperCase(Locale.ROOT));
    };
  }
}

package com.example.logging;

import dev.sluice.spi.Lookup;
import java.util.Locale;

public final class UpperCaseLookup implements Lookup {
  @Override
  public String prefix() {
    return "upper";
  }

  @Override
  public String find(String key) {
    return key.toUpperCase(Locale.ROOT);
  }
}

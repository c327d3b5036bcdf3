package com.example.logging;

import dev.sluice.spi.ConfigLoader;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

public final class LevelsLoader implements ConfigLoader {
  @Override
  public String extension() {
    return "levels";
  }

  @Override
  public Map<String, ?> load(String text) throws IOException {
    Map<String, String> loggers = new LinkedHashMap<>();
    for (String line : text.lines().toList()) {
      String[] words = line.split(" ");
      if (words.length != 2) {
        throw new IOException("each line is a logger and its level");
      }
      loggers.put(words[0], words[1]);
    }
    return Map.of("logging", Map.of("loggers", loggers));
  }
}

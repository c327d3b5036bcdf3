package dev.sluice.internal.pattern;

import org.jspecify.annotations.Nullable;

/** Advice for words of Log4j 2 that Sluice lacks, where the nearest spelling would mislead. */
final class ForeignWords {
  private ForeignWords() {}

  /** Null for any other word. */
  static @Nullable String adviceFor(String word) {
    return switch (word) {
      case "tn", "threadName" -> "write %thread";
      case "T" -> "write %threadId";
      case "processId" -> "write %pid";
      case "location" -> "write %l";
      case "MDC" -> "write %X";
      case "K", "map", "MAP" -> "write %kv{key} or %kvp";
      case "x", "NDC" -> "SLF4J has no such stack, so use the MDC and %X{key}";
      case "encode" -> "write %enc";
      case "maxLength" -> "write %maxLen";
      case "varsNotEmpty", "variablesNotEmpty" -> "write %notEmpty";
      case "markerSimpleName" -> "write %marker";
      case "N", "nano", "u", "uuid", "tp", "threadPriority", "fqcn", "endOfBatch", "repeat", "R" ->
          "Sluice has nothing like it";
      default -> null;
    };
  }
}

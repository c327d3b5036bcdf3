package dev.sluice.spi;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;

/**
 * Takes the findings of a {@link Checkable}. Each names an option, which gives the report its line.
 * Sluice alone implements this interface, and may add methods to it.
 */
public interface CheckContext {
  /** Refuses the config. The message should say how to mend it. */
  void error(String option, String message);

  /** Points something out, and lets the config pass. */
  void warn(String option, String message);

  /** Whether the config gives this option a value. */
  boolean isSet(String option);

  /** The option's value as the config spells it; empty unless it is a single value. */
  String textOf(String option);

  /** The pattern words that jars on the class path contribute, by name. */
  Map<String, PatternConverterFactory> patternConverters();

  /**
   * Ends a message about an unknown name: with the nearest known one if any is near, else with the
   * choices.
   */
  String suggest(String unknown, Collection<String> known);

  /**
   * Refuses the config if an optional library is missing, and names the coordinates to add.
   *
   * @param className one of its classes
   * @return whether it is there
   */
  boolean requireLibrary(String className, String coordinates);

  /**
   * Adds a line to what the {@code explain} command says of the appender. It must hold no secret.
   */
  void explain(String line);

  /** Declares a file or folder that no other appender may write. */
  void claimPath(String option, String path);

  /**
   * Declares further files that the appender may make or delete, such as its archives. A config in
   * which another option can lead to one of them is refused.
   *
   * @param regex for their paths from the folder on, with {@code /} between folders. It may hold
   *     text from {@link java.util.regex.Pattern#quote}, character classes, counts and {@code
   *     (?:a|b)}.
   */
  void claimNames(String option, Path folder, String regex);

  /** Reports what is wrong with an option's pattern, for {@link BuildContext#pattern}. */
  void checkPattern(String option, String pattern);

  /**
   * Declares where the appender sends its events, such as {@code tcp://host:port}. Across a reload,
   * appenders with the same address, or the same {@linkplain #claimPath claimed path}, are the same
   * destination: they share a queue, and one opens when the other has closed. It is never printed.
   */
  void destination(String address);

  /**
   * Declares a file that the factory reads when it builds, such as a certificate. A reload builds
   * the appender anew if the file's content has changed.
   */
  void readsFile(Path file);

  /**
   * Says that the appenders that are defined in this one's options have no queue of their own,
   * unless they ask for one.
   */
  void shareQueue();

  /**
   * Declares that an option of an appender, or of one of its filters, does nothing unless events of
   * this level get there. If the loggers' levels and the thresholds on the way let none through,
   * the option gets a warning.
   */
  void expectsLevel(String option, Level level);

  /**
   * Declares that a wrapper may give events this level, which {@link #expectsLevel} then counts on
   * behind it.
   */
  void makesLevel(Level level);
}

package dev.sluice.spi;

/**
 * The type of an option that takes an appender: a definition, a name, or {@code {ref, threshold}}.
 * Unknown names and cycles are refused when the config is checked. Sluice alone implements it.
 */
public interface AppenderReference {
  /** The name of the appender that it leads to. */
  String name();
}

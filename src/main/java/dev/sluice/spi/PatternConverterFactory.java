package dev.sluice.spi;

/** A word of the pattern language: {@code @JsonTypeName("shard")} adds {@code %shard}. */
@FunctionalInterface
public interface PatternConverterFactory {
  /**
   * Builds the converter for one use of the word. It also runs when a config is checked, so it has
   * no side effects.
   *
   * @throws IllegalArgumentException if the options are wrong; the message goes into the report
   */
  PatternConverter build(Conversion conversion);
}

package dev.sluice.spi;

import java.util.List;

/** One use of a word in a pattern: {@code %word(inner){options}}. Sluice alone implements it. */
public interface Conversion {
  /** The options between the braces. */
  List<String> options();

  /**
   * The pattern between the parentheses. Parentheses after a word that never asks for them are
   * refused.
   *
   * @throws IllegalArgumentException if there are none
   */
  PatternConverter inner();

  /** Declares what the converter reads beyond the fields that every event has. */
  void require(Need need);
}

package dev.sluice.internal.pattern;

import dev.sluice.spi.Utf8Buffer;

/**
 * Shortens a dotted name by Logback's rule: packages shrink to their first letter, from the left,
 * until the name fits. The last part is never shortened.
 *
 * @param length the length to aim for; 0 for the last part alone
 */
record FittedName(int length) implements Abbreviation {
  @Override
  public void append(String name, Utf8Buffer out) {
    int lastDot = name.length() < length ? -1 : name.lastIndexOf('.');
    if (length == 0 || lastDot < 0) {
      out.append(name, lastDot + 1, name.length());
      return;
    }
    int excess = Math.min(lastDot, name.length() - length);
    int from = 0;
    while (true) {
      int dot = name.indexOf('.', from);
      out.append(name, from, Math.min(from + 1, dot));
      excess -= Math.max(0, dot - from - 1);
      if (excess <= 0 || dot == lastDot) {
        out.append(name, dot, name.length());
        return;
      }
      out.append('.');
      from = dot + 1;
    }
  }
}

package dev.sluice.internal.mask;

import dev.sluice.internal.text.SafeRegex;

/** Finds the matches of a user's regex. */
record RegexFinder(SafeRegex regex, String replacement) implements Finder {
  @Override
  public void find(String text, Spans secrets) {
    SafeRegex.Matches matches = regex.cover(text, secrets.isCut());
    if (matches == null) {
      secrets.withhold();
      return;
    }
    for (SafeRegex.Range range : matches.ranges()) {
      secrets.hide(range.start(), range.end(), replacement);
    }
    secrets.dropFrom(matches.end());
  }
}

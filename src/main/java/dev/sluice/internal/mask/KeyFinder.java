package dev.sluice.internal.mask;

/** Finds the values of all keys in one pass, which makes nothing unless the text names a key. */
record KeyFinder(KeyNames names) implements Finder {
  @Override
  public void find(String text, Spans secrets) {
    ValueScanner values = null;
    int end = 1;
    while (end < text.length()) {
      String replacement = KeyNames.isPart(text.charAt(end)) ? null : names.endingAt(text, end);
      if (replacement == null) {
        end++;
      } else {
        if (values == null) {
          values = new ValueScanner(new DecodedText(text), secrets);
        }
        end = Math.max(end + 1, values.hideValueAfter(end, replacement));
      }
    }
  }
}

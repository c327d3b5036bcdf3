package dev.sluice.internal.mask;

/** Finds one kind of secret, in time that grows no faster than the text. */
interface Finder {
  /** Notes each secret of the text. */
  void find(String text, Spans secrets);
}

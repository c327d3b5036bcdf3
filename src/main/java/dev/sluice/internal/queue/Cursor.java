package dev.sluice.internal.queue;

/** A place in one stripe's chain of pages. */
final class Cursor {
  /** In place of a stamp: the stripe has no further event. */
  static final long NONE = Long.MAX_VALUE;

  /** In place of a stamp: its next event is claimed, but not yet published. */
  static final long UNPUBLISHED = -1;

  Page page;
  int slot;
  int offset;

  Cursor(Page page) {
    this.page = page;
  }

  void moveTo(Cursor other) {
    page = other.page;
    slot = other.slot;
    offset = other.offset;
  }

  /** Turns to the page of the next event, and returns that event's stamp. */
  long peek() {
    while (!page.isPublished(slot)) {
      if (!turn()) {
        return slot < page.count() ? UNPUBLISHED : NONE;
      }
    }
    return page.stamp(slot);
  }

  /** Goes to the next page, if this one takes no more and has been read to its end. */
  boolean turn() {
    Page next = page.next;
    if (next == null || slot < page.count()) {
      return false;
    }
    page = next;
    slot = 0;
    offset = 0;
    return true;
  }

  /** Passes a published event, and returns its length. */
  int skip() {
    int length = page.length(slot++);
    offset += length;
    return length;
  }
}

package dev.sluice.internal.queue;

import dev.sluice.spi.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pages of an {@link EventQueue}, in chains of which producers fill the last page. There is one
 * chain until two producers meet. From then on each thread has its stripe, so that no cache line
 * goes from one processor to another for each event.
 *
 * <p>Any thread may call {@link #own}. All else needs the queue's monitor.
 */
final class Stripes {
  static final int MOST = 16;
  static final int LARGE_PAGE_BYTES = 128 * 1024;

  private static final int SMALL_PAGE_BYTES = 8 * 1024;

  /** The last page of each stripe. The array is replaced, and never changed. */
  private volatile Page[] open = {new Page(0)};

  /** The oldest event of each stripe that is not released. */
  private final List<Cursor> oldest = new ArrayList<>(List.of(new Cursor(open[0])));

  private final Deque<Page> spare = new ArrayDeque<>();
  private int pageBytes = SMALL_PAGE_BYTES;

  /** The depth, were every lease used up. */
  private int promised;

  // What the pages held that are no longer open, less what has been released.
  private int closedEvents;
  private long closedBytes;

  /** The calling thread's page. */
  Page own() {
    Page[] pages = open;
    return pages[stripeAmong(pages)];
  }

  private static int stripeAmong(Page[] pages) {
    return (int) Thread.currentThread().getId() & (pages.length - 1);
  }

  /** Adds an event to the calling thread's stripe, and ends the lease of that. */
  void add(byte[] line, int length, Level level, long epochMillis, @Nullable Parcel parcel) {
    pageFor(length).offer(line, length, level, epochMillis, parcel, 0);
    promised++;
  }

  /** Lets the calling thread's page take up to so many events without the monitor. */
  void lease(int events) {
    promised += own().lease(events);
  }

  private Page pageFor(int length) {
    if (open.length == 1 && open[0].contended) {
      open[0].contended = false;
      if (Stamps.areDistinct()) {
        spread();
      }
    }
    lease(0);
    Page page = own();
    boolean stamped = open.length > 1;
    if (page.fits(length) && page.stamped == stamped) {
      return page;
    }
    if (pageBytes == SMALL_PAGE_BYTES
        && Math.max(bytes() + length, (depth() + 1L) * Page.BYTES_PER_SLOT) > pageBytes) {
      pageBytes = LARGE_PAGE_BYTES;
      spare.clear();
    }
    Page[] pages = open.clone();
    Page next = spare.isEmpty() ? new Page(pageBytes) : spare.pop();
    next.stamped = stamped;
    pages[stripeAmong(pages)] = next;
    closedEvents += page.count();
    closedBytes += page.end();
    page.next = next;
    open = pages;
    return next;
  }

  /** Goes from one stripe to many. */
  void spread() {
    Page[] pages = Arrays.copyOf(open, MOST);
    List<Cursor> starts = new ArrayList<>();
    for (int stripe = 1; stripe < MOST; stripe++) {
      pages[stripe] = new Page(0);
      starts.add(new Cursor(pages[stripe]));
    }
    revokeLeases();
    oldest.addAll(starts);
    open = pages;
  }

  /** Once it returns, no event enters but through the queue's monitor. */
  void revokeLeases() {
    for (Page page : open) {
      promised += page.lease(0);
    }
  }

  /** Frees the oldest event of a stripe. */
  void release(int stripe) {
    Cursor cursor = oldest.get(stripe);
    for (Page passed = cursor.page; cursor.turn(); passed = cursor.page) {
      if (passed.bytes.length == pageBytes) {
        passed.wipe();
        spare.push(passed);
      }
    }
    cursor.page.releaseParcel(cursor.slot);
    closedBytes -= cursor.skip();
    closedEvents--;
    promised--;
  }

  List<Cursor> oldest() {
    return oldest;
  }

  /** Forgets all pages and their events. Leases must have been revoked. */
  void reset() {
    Page[] first = {new Page(0)};
    Cursor start = new Cursor(first[0]);
    oldest.clear();
    oldest.add(start);
    spare.clear();
    pageBytes = SMALL_PAGE_BYTES;
    promised = 0;
    closedEvents = 0;
    closedBytes = 0;
    open = first;
  }

  boolean isGrown() {
    return pageBytes > SMALL_PAGE_BYTES || open.length > 1;
  }

  int promised() {
    return promised;
  }

  int depth() {
    int depth = closedEvents;
    for (Page page : open) {
      depth += page.count();
    }
    return depth;
  }

  long bytes() {
    long bytes = closedBytes;
    for (Page page : open) {
      bytes += page.end();
    }
    return bytes;
  }
}

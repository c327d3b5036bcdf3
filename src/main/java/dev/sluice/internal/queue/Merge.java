package dev.sluice.internal.queue;

import dev.sluice.internal.Waits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Copies the events of a queue's stripes into a batch, in the order of their stamps, so that one
 * system call can write them. The consumer owns it.
 */
final class Merge {
  private static final int LEAST_BYTES = 1024;
  private static final int LEAST_EVENTS = 64;

  private Cursor[] cursors = {};
  private final long[] stamps = new long[Stripes.MOST];
  private byte[] bytes = {};

  /** The stripe that each event of the last batch came from. */
  private byte[] origins = new byte[LEAST_EVENTS];

  private int released;

  /** A later event waits, as one that came before it may be in a stripe that was read too early. */
  private long horizon;

  /** Starts at the oldest events. Call it under the queue's monitor. */
  void begin(List<Cursor> oldest) {
    horizon = Stamps.now();
    released = 0;
    if (cursors.length != oldest.size()) {
      Cursor[] fresh = new Cursor[oldest.size()];
      for (int i = 0; i < fresh.length; i++) {
        fresh[i] = new Cursor(oldest.get(i).page);
      }
      cursors = fresh;
    }
    for (int i = 0; i < cursors.length; i++) {
      cursors[i].moveTo(oldest.get(i));
    }
  }

  /** Stops at an event that is not yet published, since it is unknown what waits behind that. */
  void fill(PendingBatch batch) {
    for (int i = 0; i < cursors.length; i++) {
      stamps[i] = cursors[i].peek();
    }
    while (true) {
      int earliest = 0;
      long until = horizon;
      for (int i = 1; i < cursors.length; i++) {
        until = Math.min(until, Math.max(stamps[i], stamps[earliest]));
        earliest = stamps[i] < stamps[earliest] ? i : earliest;
      }
      do {
        long stamp = stamps[earliest];
        if (stamp == Cursor.UNPUBLISHED || stamp >= horizon || !take(earliest, batch)) {
          return;
        }
        stamps[earliest] = cursors[earliest].peek();
      } while (stamps[earliest] < until);
    }
  }

  /** The rescues of all events, in their order. Call it under the monitor of a closed queue. */
  List<Runnable> rescuesOf(Stripes stripes) {
    List<Runnable> rescues = new ArrayList<>();
    PendingBatch batch = new PendingBatch(LEAST_EVENTS, (written, failed) -> {});
    begin(stripes.oldest());
    horizon = Cursor.NONE;
    for (int left = stripes.depth(); left > 0; left -= batch.size()) {

      batch.clear();
      fill(batch);
      if (batch.size() == 0) {
        Waits.pause(1000);
      }
      batch.failRest();
      rescues.addAll(batch.takeRescues());
    }
    return rescues;
  }

  /** The stripe of the batch's oldest event that has not been asked for yet. */
  int nextToRelease() {
    return origins[released++];
  }

  /** Returns whether the batch takes more. A line that is not copied has a batch to itself. */
  private boolean take(int stripe, PendingBatch batch) {
    Cursor cursor = cursors[stripe];
    Page page = cursor.page;
    Parcel parcel = page.parcel(cursor.slot);
    byte[] large = parcel == null ? null : parcel.largeLine;
    int length = large == null ? page.length(cursor.slot) : large.length;
    int index = batch.size();
    int start = index == 0 ? 0 : batch.end(index - 1);
    boolean copied = large == null && makeRoom(index + 1, start + length);
    if (copied) {
      System.arraycopy(page.bytes, cursor.offset, bytes, start, length);
      batch.begin(bytes, 0);
    } else if (index == 0) {
      batch.begin(large == null ? page.bytes : large, large == null ? cursor.offset : 0);
    } else {
      return false;
    }
    origins[index] = (byte) stripe;
    batch.add(
        length,
        page.level(cursor.slot),
        page.epochMillis(cursor.slot),
        parcel == null ? null : parcel.fields);
    cursor.skip();
    return copied && !batch.isFull();
  }

  private boolean makeRoom(int events, int byteCount) {
    try {
      if (events > origins.length) {
        origins = Arrays.copyOf(origins, 2 * origins.length);
      }
      if (byteCount > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.max(LEAST_BYTES, byteCount + byteCount / 2));
      }
      return true;
    } catch (OutOfMemoryError e) {
      // Smaller batches still empty the queue.
      return false;
    }
  }
}

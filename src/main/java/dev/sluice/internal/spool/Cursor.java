package dev.sluice.internal.spool;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * How far a spool has been delivered, and how far it was written. If this file is lost, events are
 * sent again.
 */
record Cursor(long delivered, long written) {
  private static final int CHECKED = 2 * Long.BYTES;

  static Optional<Cursor> read(RandomAccessFile file) throws IOException {
    ByteBuffer in = ByteBuffer.allocate(CHECKED + Integer.BYTES);
    if (file.read(in.array()) != in.capacity()
        || in.getInt(CHECKED) != Segment.checksum(in.array(), 0, CHECKED)) {
      return Optional.empty();
    }
    long delivered = in.getLong();
    long written = in.getLong();
    // A cursor that is ahead of its events would pass over new ones unseen.
    return 0 <= delivered && delivered <= written && written < Segment.NUMBERS
        ? Optional.of(new Cursor(delivered, written))
        : Optional.empty();
  }

  void write(RandomAccessFile file) throws IOException {
    ByteBuffer out =
        ByteBuffer.allocate(CHECKED + Integer.BYTES).putLong(delivered).putLong(written);
    file.seek(0);
    file.write(out.putInt(Segment.checksum(out.array(), 0, CHECKED)).array());
  }
}

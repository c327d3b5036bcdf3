package dev.sluice.internal.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.event.CallState;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Standard output or standard error. It follows {@code System.setOut} and {@code setErr}, but gives
 * a stream up for the process's own in two cases.
 *
 * <ul>
 *   <li>The stream leads into a logger, so that a line written to it would come back as an event.
 *   <li>The stream has refused a write. A {@code PrintStream} reports an error for ever after, so
 *       nobody could tell again which lines it takes.
 * </ul>
 */
public enum StandardStream {
  OUT(FileDescriptor.out, "/dev/stdout", "standard output"),
  ERR(FileDescriptor.err, "/dev/stderr", "standard error");

  @SuppressWarnings("ImmutableEnumChecker") // It stands for a stream of the process.
  private final OutputStream own;

  /** Null unless the process's stream leads to a regular file. */
  @SuppressWarnings("ImmutableEnumChecker") // A File is only a name.
  private final @Nullable File file;

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // As for the stream.
  private volatile Followed followed = new Followed(null);

  StandardStream(FileDescriptor descriptor, String device, String title) {
    own = new FileOutputStream(descriptor);
    file = new File(device).isFile() ? new File(device) : null;
    this.title = title;
  }

  /**
   * Whether a log call is only a line of ours that a redirected stream hands back. Such a call must
   * be ignored, since the line is then written to the process's own stream.
   *
   * @param writingTo the calling thread's {@link CallState#writingTo}
   */
  public static boolean isEcho(@Nullable Object writingTo) {
    if (writingTo instanceof Followed stream) {
      stream.leadsIntoLogger = true;
      return true;
    }
    return false;
  }

  /** The size of the file that the process's stream leads to, or 0 if it leads elsewhere. */
  public long fileSize() {
    return file == null ? 0 : file.length();
  }

  /** Writes and flushes. If it throws, any part of the bytes may have been written. */
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (!offer(null, bytes, offset, length)) {
      writeOwn(bytes, offset, length);
    }
  }

  /** Writes to the process's own stream, whatever {@code System} has in its place. */
  public void writeOwn(byte[] bytes, int offset, int length) throws IOException {
    own.write(bytes, offset, length);
  }

  /** Prints a line, if it can. */
  public void println(String line) {
    byte[] bytes = (line + System.lineSeparator()).getBytes(UTF_8);
    try {
      if (!offer(line, bytes, 0, bytes.length)) {
        writeOwn(bytes, 0, bytes.length);
      }
    } catch (IOException | RuntimeException refused) {
      // There is nowhere left to say so.
    }
  }

  /**
   * Writes to the stream that {@code System} has now. Returns false if that is no way to the
   * console.
   *
   * @param line printed in place of the bytes, so that the stream chooses the charset
   */
  private boolean offer(@Nullable String line, byte[] bytes, int offset, int length)
      throws IOException {
    PrintStream stream = this == OUT ? System.out : System.err;
    Followed known = follow(stream);
    if (stream == null || known.leadsIntoLogger || known.refused) {
      return false;
    }
    if (isInsideWrite(stream)) {
      known.leadsIntoLogger = true;
      return false;
    }
    CallState call = CallState.current();
    Object outer = call.writingTo;
    boolean refused;
    try {
      call.writingTo = known;
      // An error from before must not be taken for this write's.
      if (stream.checkError()) {
        known.refused = true;
      }
      if (known.refused || known.leadsIntoLogger) {
        return false;
      }
      if (line == null) {
        stream.write(bytes, offset, length);
      } else {
        stream.println(line);
      }
      refused = stream.checkError();
    } finally {
      call.writingTo = outer;
    }
    if (refused && !known.leadsIntoLogger) {
      known.refused = true;
      throw new IOException(
          title + " is closed or broken; further lines go to the process's own stream");
    }
    return !known.leadsIntoLogger;
  }

  @SuppressWarnings("ReferenceEquality") // A stream's equals is the application's code.
  private Followed follow(@Nullable PrintStream stream) {
    Followed known = followed;
    if (known.stream.get() != stream) {
      known = new Followed(stream);
      followed = known;
    }
    return known;
  }

  /**
   * Whether the stream itself made the log call that is being written, which happens without a
   * queue. Few such streams can be entered a second time.
   */
  private static boolean isInsideWrite(PrintStream stream) {
    return Thread.holdsLock(stream)
        && StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame ->
                            frame.getClassName().equals(PrintStream.class.getName())
                                && frame.getMethodName().startsWith("write")));
  }

  /** What is known of one stream, which is not kept alive for that. */
  private static final class Followed {
    final WeakReference<@Nullable PrintStream> stream;
    volatile boolean leadsIntoLogger;
    volatile boolean refused;

    Followed(@Nullable PrintStream stream) {
      this.stream = new WeakReference<>(stream);
    }
  }
}

package dev.sluice.internal.event;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * The frames that {@code getStackTrace} returned, which are a copy already, as a list that does not
 * copy them again.
 */
public final class Frames extends AbstractList<StackTraceElement> implements RandomAccess {
  private final StackTraceElement[] frames;

  Frames(StackTraceElement[] frames) {
    for (StackTraceElement frame : frames) {
      requireNonNull(frame);
    }
    this.frames = frames;
  }

  /** The frames of any list, in an array that must not be changed. */
  public static StackTraceElement[] arrayOf(List<StackTraceElement> list) {
    return list instanceof Frames own ? own.frames : list.toArray(new StackTraceElement[0]);
  }

  @Override
  public StackTraceElement get(int index) {
    return frames[index];
  }

  @Override
  public int size() {
    return frames.length;
  }
}

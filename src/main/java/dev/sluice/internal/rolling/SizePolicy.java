package dev.sluice.internal.rolling;

import dev.sluice.spi.RollingPolicy;

/** Rolls before an event would take the file past a size. */
public record SizePolicy(long maxBytes) implements RollingPolicy {
  @Override
  public boolean isFull(long fileBytes, int eventBytes) {
    return fileBytes + eventBytes > maxBytes;
  }
}

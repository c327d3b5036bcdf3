package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.spool.Spool;
import dev.sluice.internal.spool.SpoolFolder;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * An appender that stores its events in a spool, from which a {@link SpoolShipper} delivers them.
 * They count as written only then.
 */
public final class SpoolingAppender implements Appender {
  /** How long a stop goes on delivering. What is left waits for the next start. */
  private static final Duration LINGER = Duration.ofSeconds(3);

  private final Appender sender;
  private final SpoolFolder folder;
  private final String kind;
  private final long maxBytes;
  private final BuildContext context;
  private @Nullable SpoolShipper shipper;

  /** Locks the folder, which throws if another process has it. */
  public SpoolingAppender(
      Appender sender, Path directory, String kind, long maxBytes, BuildContext context)
      throws IOException {
    this.sender = sender;
    this.kind = kind;
    this.maxBytes = maxBytes;
    this.context = context;
    folder = SpoolFolder.lock(directory);
  }

  void attach(GuardedAppender front, DropNotices drops, Accounts accounts) {
    shipper =
        new SpoolShipper(
            context.name(),
            front.behind(sender),
            drops,
            accounts,
            losses -> new Spool(folder, kind, maxBytes, losses));
  }

  /** Whether the destination behind the spool fails. */
  boolean isFailing() {
    return requireNonNull(shipper).isFailing();
  }

  @Override
  public void open() throws IOException {
    requireNonNull(shipper).start();
  }

  @Override
  public void write(Batch batch) throws IOException {
    try {
      requireNonNull(shipper).store(batch);
    } catch (IOException e) {
      throw new DestinationDownException("its spool takes no events: " + e.getMessage(), e);
    }
  }

  @Override
  public void onExit() {
    requireNonNull(shipper).linger(LINGER);
  }

  @Override
  public void close() throws IOException {
    try {
      if (shipper != null) {
        shipper.linger(LINGER);
        shipper.stop();
      }
    } finally {
      folder.unlock();
    }
  }
}

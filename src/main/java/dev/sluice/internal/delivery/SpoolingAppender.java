package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.accounts.Ledger;
import dev.sluice.internal.accounts.Settlement;
import dev.sluice.internal.accounts.SpoolShares;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of an appender that has a spool. It stores events, which a {@link SpoolShipper}
 * then delivers. They count as written only then.
 */
public final class SpoolingAppender implements Appender {
  /**
   * The form of an appender that frames nothing: the layout's line, and the level's ordinal in one
   * byte. No framing can take this name by accident.
   */
  public static final String LINES = "0line";

  private final Appender sender;
  private final SpoolShipper shipper;
  private final SpoolShares shares;
  private final long maxBytes;

  /** Set once the engine is around it, before it is opened. */
  private SpoolShipper.@Nullable User user;

  /** Locks the folder, which throws if another process has it. */
  public SpoolingAppender(
      Appender sender, Path directory, String form, long maxBytes, Ledger ledger)
      throws IOException {
    this.sender = sender;
    this.maxBytes = maxBytes;
    shipper = SpoolShipper.hold(directory, form);
    shares = ledger.spool(shipper.key());
  }

  /** The framing of {@link #LINES}. */
  public static boolean addLevel(LogEvent event, Utf8Buffer line) {
    line.append((char) event.level().ordinal());
    return true;
  }

  /** Connects it to the engine. {@code guard} contains the faults of the appender behind it. */
  public void attach(
      String name, Function<Appender, GuardedAppender> guard, Settlement settlement) {
    user =
        new SpoolShipper.User(
            name, guard.apply(new UnknownFaultGuard(sender)), settlement, shares, maxBytes);
  }

  SpoolShares shares() {
    return shares;
  }

  boolean isFailing() {
    return requireNonNull(user).sender().isFailing();
  }

  BooleanSupplier mark() {
    return shipper.mark();
  }

  @Override
  public void open() throws IOException {
    shipper.serve(requireNonNull(user));
  }

  @Override
  public void write(Batch batch) throws IOException {
    StackRoom.require();
    try {
      shipper.store(requireNonNull(user), batch);
    } catch (IOException e) {
      throw new DestinationDownException("its spool takes no events: " + e.getMessage(), e);
    }
  }

  @Override
  public void onExit() {
    shipper.exit();
  }

  @Override
  public void close() throws IOException {
    boolean served = user != null && shipper.hasServed(user);
    try {
      shipper.release();
    } finally {
      if (!served) {
        sender.close();
      }
    }
  }
}

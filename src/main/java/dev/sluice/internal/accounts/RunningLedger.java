package dev.sluice.internal.accounts;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The ledger of whichever Sluice is running, for those who must not start one by asking. */
public final class RunningLedger {
  private static final List<Follower> FOLLOWERS = new CopyOnWriteArrayList<>();
  private static volatile @Nullable Ledger running;

  /** Hears of every start and reload. */
  public interface Follower {
    /** Looks at {@link RunningLedger#get}, never throws, and returns whether to be told again. */
    boolean update();
  }

  private RunningLedger() {}

  /** The ledger; null before the first start. */
  public static @Nullable Ledger get() {
    return running;
  }

  /** Tells the follower now, and after every change. */
  public static void follow(Follower follower) {
    FOLLOWERS.add(follower);
    tell(follower);
  }

  static void set(Ledger ledger) {
    running = ledger;
    for (Follower follower : FOLLOWERS) {
      tell(follower);
    }
  }

  private static void tell(Follower follower) {
    if (!follower.update()) {
      FOLLOWERS.remove(follower);
    }
  }
}

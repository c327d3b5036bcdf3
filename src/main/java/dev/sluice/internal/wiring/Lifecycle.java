package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigReading;
import dev.sluice.config.internal.ConfigSearch;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.config.internal.RequiredLibraries;
import dev.sluice.internal.Background;
import dev.sluice.internal.JvmOwnership;
import dev.sluice.internal.StackRoom;
import dev.sluice.internal.Waits;
import dev.sluice.internal.event.TextLimit;
import dev.sluice.internal.jul.JulBridge;
import dev.sluice.internal.status.StandardStream;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.tree.EarlyEvents;
import dev.sluice.internal.tree.LevelOverrides;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.Level;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's one running set-up, and every change to it, one at a time. Log calls never take its
 * lock.
 */
public final class Lifecycle {
  private static final long EXIT_WAIT_NANOS = TimeUnit.SECONDS.toNanos(15);
  private static final ReentrantLock LOCK = new ReentrantLock();

  private static final ReloadTriggers TRIGGERS = new ReloadTriggers();
  private static final ExitHook EXIT_HOOK = new ExitHook(Lifecycle::onJvmExit);

  private static volatile @Nullable Session owner;
  private static volatile @Nullable Deployment running;
  private static ConfigSource.@Nullable Snapshot source;

  /** The events that the next explicit start replays. */
  private static @Nullable EarlyEvents early = LoggerTree.early();

  private static boolean bridged;
  private static boolean exited;

  private Lifecycle() {}

  private static boolean isRunning(Session session) {
    Deployment now = running;
    return now != null && now.belongsTo(session);
  }

  /** Starts from the config that is found, unless somebody has begun to configure logging. */
  public static void startIfUnclaimed() {
    if (!LoggerTree.isClaimed() && !ConfigReading.isUnderWay()) {
      StackRoom.require();
      if (LoggerTree.claim()) {
        current();
      }
    }
  }

  public static Session current() {
    Session known = owner;
    if (known != null) {
      return known;
    }
    LOCK.lock();
    try {
      if (owner == null) {
        startUnasked();
      }
      return requireNonNull(owner);
    } finally {
      LOCK.unlock();
    }
  }

  public static void start(Session session, CheckedConfig config) {
    LOCK.lock();
    try {
      boolean first = LoggerTree.claim() || owner == null;
      if (config.block().isExternal()) {
        if (first) {
          startUnasked();
        }
        owner = session;
        return;
      }
      LoggerTree.early().expectGraph();
      try {
        deploy(session, config, null);
      } catch (ConfigException e) {
        if (first) {
          startOnConsole(true);
        }
        throw e;
      }
      Slf4jBinding.warnIfBypassed();
    } finally {
      LOCK.unlock();
      StatusLog.flush();
    }
  }

  public static void reload(Session session, CheckedConfig config) {
    LOCK.lock();
    try {
      if (exited || (owner != session && !isRunning(session))) {
        throw new IllegalStateException("this Sluice is closed, or another has been started since");
      }
      if (!config.block().isExternal()) {
        deploy(session, config, null);
        StatusLog.report(Level.INFO, "reload", "now running " + config.source());
      }
    } finally {
      LOCK.unlock();
    }
  }

  public static void reread(Session session) {
    LOCK.lock();
    try {
      if (source == null) {
        throw new IllegalStateException(
            "the running config was not read from a file, so it cannot be read again");
      }
      reload(session, ConfigReader.reread(source).orThrow());
    } finally {
      LOCK.unlock();
    }
  }

  public static void close(Session session) {
    LOCK.lock();
    try {
      if (isRunning(session)) {
        closeWhateverRuns();
      }
    } finally {
      LOCK.unlock();
    }
  }

  /** Closes the running set-up, whoever started it. If there is none, none will start by itself. */
  public static void closeWhateverRuns() {
    LOCK.lock();
    try {
      LoggerTree.claim();
      if (EXIT_HOOK.remove()) {
        leaveJvm();
      } else if (running != null) {
        exit();
      }
    } finally {
      LOCK.unlock();
      StatusLog.flush();
    }
  }

  /**
   * Takes back all that would outlive the class loader. Events go to the console, which needs none
   * of it.
   */
  private static void leaveJvm() {
    bridge(false);
    CheckedConfig console = ConfigReader.lastResort();
    StatusLog.hideWith(new LiveSecrets(console, running));
    swapIn(new Session(new MetricRegistry(), Clock.systemUTC()), console, null);
    TextLimit.reset();
    ClassPreloading.forget();
    StatusLog.flush();
    StatusSetup.follow(null);
    Background.stop();
    if (!JvmOwnership.OWNS_JVM) {
      RecordMethodsCache.evict();
    }
  }

  private static void bridge(boolean on) {
    if (on != bridged && ModuleLayer.boot().findModule("java.logging").isPresent()) {
      bridged = on;
      JulBridge.set(on);
    }
  }

  private static void startUnasked() {
    LoggerTree.claim();
    LoggerTree.early().expectGraph();
    try {
      DebugLog.searching();
      Optional<CheckedConfig> found = ConfigSearch.find();
      if (found.isPresent() && !found.get().orThrow().block().isExternal()) {
        deploy(new Session(new MetricRegistry(), Clock.systemUTC()), found.get(), null);
      } else {
        EarlyEvents copies = EarlyEvents.copied();
        deploy(
            new Session(new MetricRegistry(), Clock.systemUTC()),
            ConfigSearch.fallback().orThrow(),
            copies);
      }
    } catch (ConfigException e) {
      StandardStream.ERR.println(String.valueOf(e.getMessage()));
      startOnConsole(false);
      throw e;
    } finally {
      StatusLog.flush();
    }
  }

  /** For the time after a failed start, in which events must still be seen somewhere. */
  private static void startOnConsole(boolean expectConfig) {
    deploy(
        new Session(new MetricRegistry(), Clock.systemUTC()),
        ConfigReader.lastResort(),
        expectConfig ? EarlyEvents.copied() : null);
  }

  private static void deploy(Session session, CheckedConfig config, @Nullable EarlyEvents keeper) {
    CheckedConfig followed = StatusSetup.followed();
    // Ahead of the build, so that what is said of a config goes where that config wants it.
    StatusLog.hideWith(new LiveSecrets(config, running));
    StatusSetup.follow(config);
    try {
      swapIn(session, config, keeper);
    } catch (ConfigException | LinkageError e) {
      StatusSetup.follow(followed);
      throw e;
    }
    StatusLog.tryFile();
    bridge(requireNonNullElse(config.block().javaUtilLogging(), JvmOwnership.OWNS_JVM));
    ClassPreloading.schedule(config.appenders(), session.ledger()::events);
    if (exited || !EXIT_HOOK.add()) {
      exited = false;
      exit();
    }
  }

  private static void swapIn(Session session, CheckedConfig config, @Nullable EarlyEvents keeper) {
    Deployment previous = running;

    DebugLog.starting(config);
    Deployment next;
    try {
      next = new Deployment(config, session, previous);
    } catch (ConfigException | LinkageError e) {
      RequiredLibraries.require();
      throw e;
    }
    EarlyEvents waiting = early;
    running = next;
    owner = session;
    early = keeper;
    source = config.snapshot();
    config
        .warnings()
        .forEach(
            warning -> StatusLog.reportFindings(Level.WARN, "config", warning.toString().strip()));
    if (previous == null) {
      next.start(keeper);

    } else {
      next.replace(previous, keeper);
      if (waiting != null) {
        next.replay(waiting, previous);
      } else if (!previous.belongsTo(session)) {
        LevelOverrides.clear();
      }
    }
    TRIGGERS.follow(() -> reread(session), config);
  }

  private static void onJvmExit() {
    // The thread that holds the lock may be the one that called System.exit, and is waiting for
    // this hook.
    if (Waits.atMost(EXIT_WAIT_NANOS, LOCK::tryLock)) {
      try {
        exit();
      } finally {
        LOCK.unlock();
      }
    }
    StatusLog.flush();
  }

  private static void exit() {
    if (!exited) {
      exited = true;
      requireNonNull(running).exit();
    }
  }
}

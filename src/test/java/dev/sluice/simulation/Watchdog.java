package dev.sluice.simulation;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;

/** Starts a run's threads, and notices when one of them throws or all stand still. */
final class Watchdog {
  /** How long no call may begin or return. Faults last for milliseconds. */
  static final Duration LIMIT = Duration.ofSeconds(Long.getLong("simulation.hangSeconds", 30));

  interface Work {
    void run() throws Exception;
  }

  private final Journal journal;
  private final Findings findings;

  Watchdog(Journal journal, Findings findings) {
    this.journal = journal;
    this.findings = findings;
  }

  Thread start(String name, Work work) {
    Runnable guarded =
        () -> {
          try {
            work.run();
          } catch (Throwable fault) {
            StringWriter trace = new StringWriter();
            fault.printStackTrace(new PrintWriter(trace));
            findings.add(Rule.NOTHING_THROWS, name + " met " + trace);
          }
        };
    Thread thread = new Thread(guarded, "simulation-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits for the thread to end. It counts its own looks, so a paused JVM is no hang. */
  void await(Thread thread) throws InterruptedException {
    int lookMillis = 100;
    long stillMillis = 0;
    while (thread.isAlive() && stillMillis < LIMIT.toMillis()) {
      long before = journal.ticks();
      thread.join(lookMillis);
      stillMillis = journal.ticks() == before ? stillMillis + lookMillis : 0;
    }
    if (thread.isAlive()) {
      findings.add(Rule.NOTHING_HANGS, "no call returned in " + LIMIT.toSeconds() + "s\n" + dump());
    }
  }

  private static String dump() {
    StringBuilder dump = new StringBuilder();
    Thread.getAllStackTraces()
        .forEach(
            (thread, frames) -> {
              dump.append('"').append(thread.getName()).append("\" " + thread.getState() + "\n");
              for (StackTraceElement frame : frames) {
                dump.append("\tat ").append(frame).append('\n');
              }
            });
    return dump.toString();
  }
}

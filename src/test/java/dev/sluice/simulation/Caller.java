package dev.sluice.simulation;

import dev.sluice.spi.Level;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** One thread's log calls, which come in bursts. */
final class Caller {
  static final String LOGGER = "simulation";

  private final Logger log = LoggerFactory.getLogger(LOGGER);
  private final int thread;
  private final Dice dice;
  private final Journal journal;
  private final BlockingQueue<Integer> bursts = new LinkedBlockingQueue<>();

  Caller(int thread, Dice dice, Journal journal) {
    this.thread = thread;
    this.dice = dice;
    this.journal = journal;
  }

  /** Asks for so many more calls. Any thread may. */
  void order(int calls) {
    bursts.add(calls);
  }

  /** Makes {@link #run} return after the calls that are ordered. */
  void finish() {
    bursts.add(0);
  }

  void run() throws InterruptedException {
    int pausePercent = dice.oneOf(0, 10, 50);
    for (int calls = bursts.take(); calls > 0; calls = bursts.take()) {
      for (int i = 0; i < calls; i++) {
        String tenant = dice.oneOf(Event.FIXED_TENANT, "b", "c", Event.NO_TENANT);
        if (tenant.equals(Event.NO_TENANT)) {
          MDC.remove(Event.TENANT_KEY);
        } else {
          MDC.put(Event.TENANT_KEY, tenant);
        }
        call(dice, tenant, true);
        if (dice.percent(pausePercent)) {
          Pause.micros(50);
        }
      }
    }
  }

  private void call(Dice dice, String tenant, boolean outermost) {
    int number = journal.nextNumber();
    Level level = dice.percent(8) ? Level.ERROR : dice.oneOf(Level.DEBUG, Level.INFO, Level.WARN);
    // The largest take the queue's separate way for events over 128 KiB.
    int padding = dice.percent(0.3) ? 140_000 : dice.between(0, dice.percent(5) ? 9000 : 80);
    String message = Event.message(number, padding);
    Object argument = outermost && dice.percent(8) ? busy(message, tenant, dice.split()) : message;
    Span span = journal.time(() -> log(level, argument));
    journal.events.put(number, new Event(number, thread, level, tenant, padding, span));
  }

  /** An argument that keeps its call open for a reload to meet, and may log meanwhile. */
  private Object busy(String message, String tenant, Dice own) {
    return new Object() {
      @Override
      public String toString() {
        Pause.micros(own.between(0, 1500));
        if (own.percent(40)) {
          call(own, tenant, false);
        }
        return message;
      }
    };
  }

  private void log(Level level, Object argument) {
    switch (level) {
      case DEBUG -> log.debug("{}", argument);
      case INFO -> log.info("{}", argument);
      case WARN -> log.warn("{}", argument);
      default -> log.error("{}", argument);
    }
  }
}

package dev.sluice.internal.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The races on a queue. Any outcome that is not listed fails. */
public final class RingStress {
  private RingStress() {}

  /** A ring of 16 bytes, so that lines wrap and space is reused at once. */
  static final class Small {
    final EventRing ring;
    final PendingBatch batch = new PendingBatch(4, (written, failed) -> {});

    Small(int capacity) {
      ring = new EventRing(capacity, 16, 8, new AtomicLong());
      ring.limit = capacity;
    }

    /** Offers a line whose time is its length, and returns what became of it. */
    String offer(String text) {
      Utf8Buffer line = new Utf8Buffer().append(text);
      return ring.offer(line.reserve(0), line.length(), Level.INFO, text.length(), null, 1)
          .name()
          .replace("_HALF_FULL", "")
          .replace("OUTGROWN", "FULL");
    }

    String drain() {
      StringBuilder seen = new StringBuilder();
      while (true) {
        batch.clear();
        ring.poll(batch);
        if (batch.size() == 0) {
          return seen.toString();
        }
        for (int i = 0; i < batch.size(); i++) {
          seen.append(batch.epochMillis(i) == batch.text(i).length() ? batch.text(i) : "torn")
              .append(';');
        }
        ring.release(batch.size());
      }
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"a;bb;ccc;3", "a;ccc;bb;3", "ccc;a;bb;3"},
      expect = ACCEPTABLE,
      desc = "All whole, each thread's in order")
  public static class TwoProducers {
    private final Small queue = new Small(4);

    @Actor
    public void one() {
      queue.offer("a");
      queue.offer("bb");
    }

    @Actor
    public void other() {
      queue.offer("ccc");
    }

    @Arbiter
    public void check(L_Result result) {
      int depth = queue.ring.depth();
      result.r1 = queue.drain() + depth;
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"TAKEN FULL a;", "FULL TAKEN bb;"},
      expect = ACCEPTABLE,
      desc = "Exactly one gets the last slot")
  public static class LastSlot {
    private final Small queue = new Small(1);
    private String first;
    private String second;

    @Actor
    public void one() {
      first = queue.offer("a");
    }

    @Actor
    public void other() {
      second = queue.offer("bb");
    }

    @Arbiter
    public void check(L_Result result) {
      result.r1 = first + " " + second + " " + queue.drain();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"FULL aaaaaaa;bbbbbb;", "TAKEN aaaaaaa;bbbbbb;ccccc;"},
      expect = ACCEPTABLE,
      desc = "Bytes are reused only once released")
  public static class WrapWhileReading {
    private final Small queue = new Small(4);
    private String outcome;
    private String seen;

    public WrapWhileReading() {
      queue.offer("aaaaaaa");
    }

    @Actor
    public void produce() {
      queue.offer("bbbbbb");
      outcome = queue.offer("ccccc");
    }

    @Actor
    public void consume() {
      seen = queue.drain();
    }

    @Arbiter
    public void check(L_Result result) {
      result.r1 = outcome + " " + seen + queue.drain();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"TAKEN 1", "CLOSED 0"},
      expect = ACCEPTABLE,
      desc = "Whoever closes sees every event that was taken")
  public static class OfferWhileClosing {
    private final Small queue = new Small(4);
    private String outcome;
    private int depth;

    @Actor
    public void produce() {
      outcome = queue.offer("a");
    }

    @Actor
    public void close() {
      queue.ring.close();
      depth = queue.ring.depth();
    }

    @Arbiter
    public void check(L_Result result) {
      result.r1 = outcome + " " + depth;
    }
  }

  @JCStressTest(Mode.Termination)
  @State
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "The consumer woke")
  @Outcome(id = "STALE", expect = FORBIDDEN, desc = "The signal was lost")
  public static class SleepWhileOffering {
    private final Small queue = new Small(4);
    private final IdleStrategy idle = new IdleStrategy();

    @Actor
    public void consume() {
      while (queue.ring.depth() == 0) {
        idle.sleep(0, () -> queue.ring.depth() > 0);
      }
    }

    @Signal
    public void produce() {
      queue.offer("a");
      idle.signal(0);
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = "true true 66",
      expect = ACCEPTABLE,
      desc = "Neither is refused or lost while the queue grows")
  public static class OfferWhileGrowing {
    private final EventQueue queue = new EventQueue(66);
    private boolean first;
    private boolean second;

    public OfferWhileGrowing() {
      for (int i = 0; i < 64; i++) {
        offer();
      }
    }

    private boolean offer() {
      return queue.intake().offer(new Utf8Buffer().append('x'), Level.INFO, 0, null, 1).isTaken();
    }

    @Actor
    public void one() {
      first = offer();
    }

    @Actor
    public void other() {
      second = offer();
    }

    @Arbiter
    public void check(L_Result result) {
      result.r1 = first + " " + second + " " + (offer() ? "too many" : queue.depth());
    }
  }
}

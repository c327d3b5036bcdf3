package dev.sluice.internal.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The races on a queue. Any outcome that is not listed fails. */
public final class QueueStress {
  private QueueStress() {}

  static final class Subject {
    final EventQueue queue;
    final IdleStrategy idle = new IdleStrategy();
    final PendingBatch batch = new PendingBatch(4, (written, failed) -> {});

    Subject(int capacity, boolean spread) {
      queue = new EventQueue(capacity, 0);
      if (spread) {
        queue.spread();
      }
    }

    /** Leaves it empty, with a lease. */
    Subject leased() {
      offer("first");
      drain();
      return this;
    }

    /** Offers a line whose time is its length, and returns what became of it. */
    String offer(String text) {
      Utf8Buffer line = new Utf8Buffer().append(text);
      if (queue.intake().offerLeased(line, Level.INFO, text.length())) {
        return "TAKEN";
      }
      Offer answer = queue.intake().offer(line, Level.INFO, text.length(), null);
      idle.signal(false);
      return answer.isTaken() ? "TAKEN" : answer.name();
    }

    String drain() {
      StringBuilder seen = new StringBuilder();
      for (queue.poll(batch); batch.size() > 0; queue.poll(batch)) {
        for (int i = 0; i < batch.size(); i++) {
          String text = batch.text(i);
          seen.append(batch.epochMillis(i) == text.length() ? text.replace("_", "") : "torn")
              .append(';');
        }
        queue.release(batch.size());
      }
      return seen.toString();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"a;bb;ccc;3", "a;ccc;bb;3", "ccc;a;bb;3"},
      expect = ACCEPTABLE,
      desc = "All whole, each thread's in order, though they meet and the queue spreads")
  public static class TwoProducers {
    private final Subject subject = new Subject(8, false).leased();

    @Actor
    public void one() {
      subject.offer("a");
      subject.offer("bb");
    }

    @Actor
    public void other() {
      subject.offer("ccc");
    }

    @Arbiter
    public void check(L_Result result) {
      int depth = subject.queue.depth();
      result.r1 = subject.drain() + depth;
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"a;after;", "a;unaware;", "unaware;a;"},
      expect = ACCEPTABLE,
      desc = "A call that knows of another comes after it")
  public static class OrderAcrossStripes {
    private final Subject subject = new Subject(64, true);
    private volatile boolean returned;
    private String seen;

    @Actor
    public void one() {
      subject.offer("a");
      returned = true;
      seen = subject.drain();
    }

    @Actor
    public void other() {
      subject.offer(returned ? "after" : "unaware");
    }

    @Arbiter
    public void check(L_Result result) {
      result.r1 = seen + subject.drain();
    }
  }

  @JCStressTest
  @State
  @Outcome(id = "8 8", expect = ACCEPTABLE, desc = "Leases neither add room nor keep any back")
  public static class LastSlots {
    private final Subject subject = new Subject(8, true);
    private int first;
    private int second;

    private int fill() {
      int taken = 0;
      while (subject.offer("a").equals("TAKEN")) {
        taken++;
      }
      return taken;
    }

    @Actor
    public void one() {
      first = fill();
    }

    @Actor
    public void other() {
      second = fill();
    }

    @Arbiter
    public void check(L_Result result) {
      result.r1 = (first + second) + " " + subject.queue.depth();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = "a;b;c;d;",
      expect = ACCEPTABLE,
      desc = "A page is used again only once it is released")
  public static class TurnWhileReading {
    private static final String OVER_HALF_A_PAGE = "_".repeat(4100);

    private final Subject subject = new Subject(16, false);
    private String seen;

    public TurnWhileReading() {
      subject.offer("a" + OVER_HALF_A_PAGE);
      seen = subject.drain();
    }

    @Actor
    public void produce() {
      subject.offer("b" + OVER_HALF_A_PAGE);
      subject.offer("c");
      subject.offer("d" + OVER_HALF_A_PAGE);
    }

    @Actor
    public void consume() {
      seen += subject.drain();
    }

    @Arbiter
    public void check(L_Result result) {
      result.r1 = seen + subject.drain();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"TAKEN 1", "CLOSED 0"},
      expect = ACCEPTABLE,
      desc = "Whoever closes sees every event that was taken")
  public static class OfferWhileClosing {
    private final Subject subject = new Subject(16, false).leased();
    private String outcome;
    private int depth;

    @Actor
    public void produce() {
      outcome = subject.offer("a");
    }

    @Actor
    public void close() {
      subject.queue.close();
      depth = subject.queue.depth();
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
    private final Subject subject = new Subject(16, false).leased();

    @Actor
    public void consume() {
      while (subject.queue.depth() == 0) {
        subject.idle.sleep(0, () -> !subject.queue.isReadyToSleep());
      }
    }

    @Signal
    public void produce() {
      subject.offer("a");
    }
  }
}

package dev.sluice.layout.pattern;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded exceptions with causes, suppressed ones, odd texts and, if wanted, repeats and cycles. */
final class RandomExceptions {
  private static final String[] CLASSES = {
    "com.example.Shop", "java.lang.String", "org.slf4j.MDC", "dev.sluice.Sluice"
  };

  private final Random random = new Random(15);
  private final List<Throwable> repeatable = new ArrayList<>();
  private final boolean repeats;

  RandomExceptions(boolean repeats) {
    this.repeats = repeats;
  }

  Throwable next() {
    repeatable.clear();
    return make(0);
  }

  private Throwable make(int depth) {
    String message =
        random.nextInt(5) == 0
            ? null
            : "no. " + repeatable.size() + (random.nextInt(4) == 0 ? "\nof é" : "");
    Throwable thrown =
        switch (random.nextInt(4)) {
          case 0 -> new OwnText(message);
          case 1 -> new Localized(message);
          default -> new IOException(message);
        };
    thrown.setStackTrace(
        random
            .ints(random.nextInt(6), 0, CLASSES.length)
            .mapToObj(n -> new StackTraceElement(CLASSES[n], "run", n == 0 ? null : "A.java", n))
            .toArray(StackTraceElement[]::new));
    if (message != null) {
      repeatable.add(thrown);
    }
    if (depth < 3 && random.nextInt(3) > 0) {
      thrown.initCause(inner(thrown, depth));
    }
    while (depth < 3 && random.nextInt(3) == 0) {
      thrown.addSuppressed(inner(thrown, depth));
    }
    return thrown;
  }

  private Throwable inner(Throwable outer, int depth) {
    List<Throwable> others = repeatable.stream().filter(each -> each != outer).toList();
    return repeats && !others.isEmpty() && random.nextInt(4) == 0
        ? others.get(random.nextInt(others.size()))
        : make(depth + 1);
  }

  static final class OwnText extends Exception {
    OwnText(String message) {
      super(message);
    }

    @Override
    public String toString() {
      return "Own[" + getMessage() + "]";
    }
  }

  static final class Localized extends Exception {
    Localized(String message) {
      super(message);
    }

    @Override
    public String getLocalizedMessage() {
      return getMessage() == null ? null : "Fehler " + getMessage();
    }
  }
}

package dev.sluice.internal.pattern;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Ends each frame of a trace with its class's jar and version, as in {@code ~[shop.jar:1.2]}. */
final class PackagingData implements PatternConverter {
  private static final int MAX_REMEMBERED = 10_000;
  private static final String UNKNOWN = " ~[na:na]";
  private static final Pattern FRAME =
      Pattern.compile("(?m)^\\t+at (?:[^/(\\s]*+/){0,2}([^(\\s]+)\\.[^.(\\n]++\\([^)\\n]*+\\)");

  private final PatternConverter trace;
  private final Map<String, String> byClass = new ConcurrentHashMap<>();

  PackagingData(PatternConverter trace) {
    this.trace = trace;
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    // A message may look like a frame, and nothing in a message is ever looked up.
    Set<String> classes = new HashSet<>();
    addClasses(event.thrown(), classes);
    int start = out.length();
    trace.append(event, out);
    String text = out.takeFrom(start);
    Matcher frame = FRAME.matcher(text);
    int copied = 0;
    while (frame.find()) {
      out.append(text, copied, frame.end());
      out.append(classes.contains(frame.group(1)) ? of(frame.group(1)) : "");
      copied = frame.end();
    }
    out.append(text, copied, text.length());
  }

  private static void addClasses(@Nullable Thrown outermost, Set<String> classes) {
    for (Thrown each = outermost; each != null; each = each.cause()) {
      each.frames().forEach(frame -> classes.add(frame.getClassName()));
      each.suppressed().forEach(suppressed -> addClasses(suppressed, classes));
    }
  }

  /** Loads the class outside the map's locks, since a class loader may log. */
  private String of(String className) {
    String known = byClass.get(className);
    if (known == null) {
      known = lookUp(className);
      if (byClass.size() < MAX_REMEMBERED) {
        byClass.put(className, known);
      }
    }
    return known;
  }

  private static String lookUp(String className) {
    for (ClassLoader loader :
        Arrays.asList(
            Thread.currentThread().getContextClassLoader(), PackagingData.class.getClassLoader())) {
      try {
        return describe(Class.forName(className, false, loader));
      } catch (ClassNotFoundException | LinkageError | RuntimeException notThere) {
        // The next loader may have it. One of a stopped web application throws.
      }
    }
    return UNKNOWN;
  }

  private static String describe(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    String url =
        source == null || source.getLocation() == null ? "na" : source.getLocation().toString();
    String jarOrFolder = url.substring(url.lastIndexOf('/', url.length() - 2) + 1);
    return " ~["
        + jarOrFolder
        + ":"
        + requireNonNullElse(type.getPackage().getImplementationVersion(), "na")
        + "]";
  }
}

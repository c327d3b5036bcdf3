package dev.sluice.internal.text.expression;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A user's condition in CEL. This class names none of CEL's, so a factory can use it to say that
 * the library is missing.
 */
public final class Expression {
  /** What an expression says of an event. */
  public enum Answer {
    TRUE,
    FALSE,
    /** It failed on this event. */
    UNKNOWN
  }

  private static final String LIBRARY_CLASS = "dev.cel.bundle.Cel";

  private final String text;
  private final BuildContext context;
  private final CelProgram program;
  private final Set<String> reportedReasons = ConcurrentHashMap.newKeySet();

  /** Compiles a text that {@link #check} has passed. */
  public Expression(String text, BuildContext context) {
    this.text = text;
    this.context = context;
    program = new CelProgram(text);
  }

  /** Reports what is wrong with the expression of an option, or that CEL is missing. */
  public static void check(CheckContext context, String option, @Nullable String text) {
    if (context.requireLibrary(LIBRARY_CLASS, "dev.cel:cel:0.15.0")
        && text != null
        && !text.isEmpty()) {
      // CEL's jars share packages, so they are on the class path even where Sluice is a module.
      Expression.class.getModule().addReads(Expression.class.getClassLoader().getUnnamedModule());
      try {
        var unused = new CelProgram(text);
      } catch (InvalidExpressionException e) {
        context.error(option, e.withAdvice(text, context));
      } catch (LinkageError e) {
        context.error(
            option,
            "CEL cannot start; it needs com.google.protobuf:protobuf-java 4.36.2 or later, so look"
                + " whether the build pins an older one: "
                + e);
      }
    }
  }

  /** Evaluates it. Each kind of failure goes to the status log once. */
  public Answer evaluate(LogEvent event) {
    return program.evaluate(event, this::report);
  }

  private void report(String reason) {
    if (reportedReasons.add(reason)) {
      context.report(
          Level.WARN,
          "the expression \""
              + text.strip().replaceAll("\\s+", " ")
              + "\" is passed over for events in which "
              + reason,
          null);
    }
  }
}

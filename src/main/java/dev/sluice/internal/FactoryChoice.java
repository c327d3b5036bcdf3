package dev.sluice.internal;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;

/**
 * Lets a framework that casts SLF4J's logger factory to another back end's be given something that
 * it can cast.
 */
public final class FactoryChoice {
  private static volatile @Nullable UnaryOperator<ILoggerFactory> choice;

  private FactoryChoice() {}

  /** Sets what is asked, with Sluice's factory, whenever SLF4J wants one. */
  public static void set(UnaryOperator<ILoggerFactory> chooser) {
    choice = chooser;
  }

  /** The factory for the code that is asking. */
  public static ILoggerFactory choose(ILoggerFactory own) {
    UnaryOperator<ILoggerFactory> chooser = choice;
    return chooser == null ? own : chooser.apply(own);
  }
}

package dev.sluice.convert.internal.block;

import static java.util.Objects.requireNonNull;

import dev.sluice.convert.internal.source.Element;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a reader makes of a file. Every appender is defined by name and used through a {@link
 * Reference}; the {@link Arrangement} then gives the block its short form.
 */
public final class Block {
  /** An appender and the line where it is defined. One without a type is not carried over. */
  record Definition(Options options, int line) {}

  private final Options root = new Options();
  private final Map<String, Options> loggers = new LinkedHashMap<>();
  private final Map<String, Definition> appenders = new LinkedHashMap<>();

  /** The block's own keys, which has the root logger's {@code level} and {@code appenders}. */
  public Options root() {
    return root;
  }

  /** A logger's long form, in which no {@code level} means its parent's. */
  public Options logger(String name) {
    return loggers.computeIfAbsent(name, unused -> new Options());
  }

  /**
   * Defines an appender, in place of any with that name. An {@code async} with nothing but {@code
   * appenders} will be replaced by those. Options without a {@code type} leave only their remarks,
   * wherever the appender is used.
   */
  public void define(String name, Element source, Options options) {
    appenders.put(name, new Definition(options, source.line()));
  }

  Map<String, Options> loggers() {
    return loggers;
  }

  Map<String, Definition> appenders() {
    return appenders;
  }

  Definition definition(String name) {
    return requireNonNull(appenders.get(name));
  }
}

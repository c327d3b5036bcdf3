package dev.sluice.simulation;

import java.util.Map;

/** Where events end up. It lasts through a run, whichever appenders write to it. */
interface Destination {
  /** The keys that make an appender write here. */
  Map<String, Object> address();

  /** How many characters of {@link #text} have arrived by now. Any thread may ask. */
  long length();

  /** All that has arrived, as lines. */
  String text();
}

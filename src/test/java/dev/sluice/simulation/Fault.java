package dev.sluice.simulation;

import java.util.List;

/**
 * One misdeed of a destination. It ends by itself, so no setting can make a caller wait for ever.
 *
 * @param after how many events the destination takes first
 * @param millis how long an outage or a stall lasts
 */
record Fault(Type type, int after, int millis) {
  enum Type {
    DOWN,
    STALL,
    REJECT,
    IO_EXCEPTION,
    RUNTIME_EXCEPTION,
    ERROR
  }

  static Fault draw(Dice dice) {
    Type type = dice.percent(40) ? dice.oneOf(Type.DOWN, Type.STALL) : dice.oneOf(Type.values());
    return new Fault(type, dice.between(0, 20), dice.between(2, 40));
  }

  /** A write that is long enough for a reload to meet: a spool's retry, or one that then fails. */
  static List<Fault> slowWrite(Dice dice, Destination destination) {
    Fault stall = new Fault(Type.STALL, 0, dice.between(30, 60));
    Fault failure = new Fault(dice.oneOf(Type.DOWN, Type.IO_EXCEPTION, Type.ERROR), 0, 10);
    return destination instanceof Collector ? List.of(failure, stall) : List.of(stall, failure);
  }
}

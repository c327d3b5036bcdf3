package dev.sluice.simulation;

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
}

import dev.sluice.Log
import java.io.IOException

object Shop {
  def price(): Double = 2.5

  def never(): Unit = println("a function was called though its level is off")

  def main(args: Array[String]): Unit = {
    val order = 42
    val refused = new IOException("refused")
    val absent: String = null
    val held = () => "held"

    Log.info("text {}")
    Log.warn(s"order $order is late")
    Log.error("order {} of {}", order, "ann")
    Log.info(order)
    Log.info(() => "lazy")
    Log.info("one {}", () => "lazy")
    Log.info("two {} {0.00}", () => 1, () => price())
    Log.info("mixed {} {}", order, () => "lazy")
    Log.error(refused)
    Log.error(refused, "failed")
    Log.error(refused, "order {}", order)
    Log.error(refused, () => "lazy")
    Log.warn(refused, { () => "lazy" })
    Log.info(absent)
    Log.error(refused, "argument {}", () => "lazy")
    Log.info(() => held())
    Log.info("{}", () => throw refused)
    Log.trace("off")
    Log.debug("off")
    Log.debug(() => never())
    Log.debug(refused, "{}", () => never())

    val sql = Log.tag("SQL")
    sql.info("text {}")
    sql.warn(s"order $order is late")
    sql.error("order {} of {}", order, "ann")
    sql.info(order)
    sql.info(() => "lazy")
    sql.info("one {}", () => "lazy")
    sql.info("two {} {0.00}", () => 1, () => price())
    sql.info("mixed {} {}", order, () => "lazy")
    sql.error(refused)
    sql.error(refused, "failed")
    sql.error(refused, "order {}", order)
    sql.error(refused, () => "lazy")
    sql.warn(refused, { () => "lazy" })
    sql.info(absent)
    sql.error(refused, "argument {}", () => "lazy")
    sql.info(() => held())
    sql.info("{}", () => throw refused)
    sql.trace("off")
    sql.debug("off")
    sql.debug(() => never())
    sql.debug(refused, "{}", () => never())
  }
}

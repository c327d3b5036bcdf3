package suite;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Its logger is from whichever provider SLF4J had when the first test ran. */
@Path("/{item}")
public class Stock {
  private static final Logger LOG = LoggerFactory.getLogger("stock");

  @GET
  public String count() {
    try (MDC.MDCCloseable shelf = MDC.putCloseable("shelf", "7")) {
      LOG.debug("counted {}", 12);
      LOG.trace("not wanted");
      LOG.atDebug().addKeyValue("unit", "box").log("fluent");
    }
    return "12";
  }
}

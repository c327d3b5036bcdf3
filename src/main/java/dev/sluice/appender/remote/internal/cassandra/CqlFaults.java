package dev.sluice.appender.remote.internal.cassandra;

import static java.util.Objects.requireNonNullElse;

import com.datastax.oss.driver.api.core.AllNodesFailedException;
import com.datastax.oss.driver.api.core.connection.FrameTooLongException;
import com.datastax.oss.driver.api.core.servererrors.FunctionFailureException;
import com.datastax.oss.driver.api.core.servererrors.InvalidQueryException;
import com.datastax.oss.driver.api.core.servererrors.ProtocolError;
import com.datastax.oss.driver.api.core.servererrors.ServerError;
import com.datastax.oss.driver.api.core.servererrors.WriteFailureException;
import dev.sluice.appender.remote.internal.FaultTranslator;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;

/** Says whose fault it is that a row was not written. */
final class CqlFaults {
  /** One error code stands for a bad value, and also for a table that has changed or gone. */
  private static final Pattern NOT_THE_ROW =
      Pattern.compile(
          "(?i)unconfigured |undefined column|unknown identifier|(keyspace|table) \\S+ does not"
              + " exist|guardrail (replica_disk_usage|write_consistency_levels)");

  private CqlFaults() {}

  static IOException translate(Throwable thrown, FaultTranslator faults) {
    Throwable cause = reason(thrown);
    if (cause instanceof FrameTooLongException
        || (cause instanceof InvalidQueryException
            && !NOT_THE_ROW.matcher(String.valueOf(cause.getMessage())).lookingAt())) {
      return faults.refusal(cause);
    }
    boolean unclear =
        cause instanceof ServerError
            || cause instanceof WriteFailureException
            || cause instanceof FunctionFailureException
            || cause instanceof ProtocolError;
    return unclear ? faults.unclear(cause) : faults.down(cause);
  }

  /** What the first node said, where the driver has tried several. */
  static Throwable reason(Throwable thrown) {
    Throwable cause =
        thrown instanceof ExecutionException
            ? requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    return cause instanceof AllNodesFailedException all
        ? all.getAllErrors().values().stream().flatMap(List::stream).findFirst().orElse(cause)
        : cause;
  }
}

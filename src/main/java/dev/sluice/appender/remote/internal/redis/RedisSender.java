package dev.sluice.appender.remote.internal.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.ServerConnector;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Sends a command for each event of a batch, and then reads the answers. Redis does not look into a
 * value, so only its size can be an event's fault.
 */
public final class RedisSender implements Appender {
  /** No limit on a value's size can be set lower. */
  private static final int ALWAYS_TAKEN_BYTES = 1_000_000;

  private final ServerConnector connector;
  private final List<List<String>> greeting;
  private final Protocol.Command command;
  private final byte[][] arguments;
  private final FaultTranslator faults;
  private @Nullable Connection connection;

  /**
   * Takes commands as their words.
   *
   * @param greeting what each connection begins with
   * @param command what each event is added to, as the last word
   */
  public RedisSender(
      ServerConnector connector,
      List<List<String>> greeting,
      List<String> command,
      FaultTranslator faults) {
    this.connector = connector;
    this.greeting = greeting;
    this.command = Protocol.Command.valueOf(command.get(0));
    this.faults = faults;
    arguments = argumentsOf(command);
  }

  @Override
  public void write(Batch batch) throws IOException {
    Connection client = connection != null ? connection : connect();
    IOException firstFault = null;
    boolean inStep = false;
    try {
      for (int index = 0; index < batch.size(); index++) {
        byte[][] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = requireNonNull(RecordParts.next(RecordParts.of(batch, index)));
        client.sendCommand(command, all);
      }
      for (int index = 0; index < batch.size(); index++) {
        try {
          client.getOne();
        } catch (JedisDataException e) {
          IOException fault = translate(e, batch);
          firstFault = requireNonNullElse(firstFault, fault);
          batch.defer(index, fault);
        }
        batch.markWritten(index + 1);
      }
      // After an error such as READONLY, a new connection may lead to a new primary.
      inStep = firstFault == null;
    } catch (JedisException e) {
      throw firstFault != null ? firstFault : translate(e, batch);
    } finally {
      if (!inStep) {
        close();
      }
    }
  }

  /** Redis hangs up on a value that is too large, and its reason may be lost in that. */
  private IOException translate(JedisException e, Batch batch) {
    if (batch.size() > 1 || batch.end(0) - batch.start(0) <= ALWAYS_TAKEN_BYTES) {
      return faults.down(e);
    }
    if (String.valueOf(e.getMessage()).contains("invalid bulk length")) {
      return faults.refusal(e);
    }
    return e instanceof JedisDataException || e.getCause() instanceof SocketTimeoutException
        ? faults.down(e)
        : faults.unclear(e);
  }

  private Connection connect() throws DestinationDownException {
    try {
      Connection client = new SocketClient(connector.connect());
      for (List<String> words : greeting) {
        client.sendCommand(Protocol.Command.valueOf(words.get(0)), argumentsOf(words));
        client.getOne();
      }
      connection = client;
      return client;
    } catch (IOException | JedisException e) {
      close();
      throw faults.down(e);
    }
  }

  private static byte[][] argumentsOf(List<String> words) {
    return words.stream().skip(1).map(word -> word.getBytes(UTF_8)).toArray(byte[][]::new);
  }

  /** Closes the socket itself, since the client would first send what is left in its buffer. */
  @Override
  public void close() {
    connector.hangUp();
    connection = null;
  }
}

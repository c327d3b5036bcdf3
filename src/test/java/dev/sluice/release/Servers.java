package dev.sluice.release;

import static dev.sluice.testing.Conditions.onThread;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.testing.KafkaBroker;
import jakarta.mail.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.test.KafkaClusterTestKit;
import org.h2.tools.Server;

/** Starts servers on loopback ports, and stops them all at its close. */
final class Servers implements AutoCloseable {
  /** Their name in configs. They are out of reach for a JVM whose hosts file lacks it. */
  static final String HOST = "collector.test";

  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final Deque<AutoCloseable> running = new ArrayDeque<>();

  /** Finds the messages in a stream, a datagram or a request's body. */
  interface Decoder {
    List<String> messages(byte[] bytes) throws IOException;
  }

  Destination tcp(String form, String options, Decoder decoder) throws IOException {
    ServerSocket server = keep(new ServerSocket(0, 50, LOOPBACK));
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    repeatUntilClosed(
        () -> {
          try (Socket client = server.accept()) {
            return client.getInputStream().transferTo(stream);
          }
        });
    return new Destination(
        form, options + at(server.getLocalPort()), () -> decoder.messages(stream.toByteArray()));
  }

  Destination udp(String form, String options, Decoder decoder) throws IOException {
    DatagramSocket server = keep(new DatagramSocket(0, LOOPBACK));
    // Room for all of a test's datagrams, however late they are read.
    server.setReceiveBufferSize(1 << 20);
    List<byte[]> datagrams = new CopyOnWriteArrayList<>();
    repeatUntilClosed(
        () -> {
          DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
          server.receive(packet);
          return datagrams.add(Arrays.copyOf(packet.getData(), packet.getLength()));
        });
    return new Destination(
        form, options + at(server.getLocalPort()), () -> decodeAll(datagrams, decoder));
  }

  Destination http(String form, String options, Decoder decoder) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    List<byte[]> bodies = new CopyOnWriteArrayList<>();
    server.createContext(
        "/",
        exchange -> {
          bodies.add(exchange.getRequestBody().readAllBytes());
          exchange.sendResponseHeaders(form.equals("loki") ? 204 : 200, -1);
          exchange.close();
        });
    server.start();
    running.push(() -> server.stop(0));
    return new Destination(
        form,
        "type: http, url: 'http://%s:%d/', %s"
            .formatted(HOST, server.getAddress().getPort(), options),
        () -> decodeAll(bodies, decoder));
  }

  Destination mail() {
    GreenMail server = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
    server.start();
    running.push(server::stop);
    return new Destination(
        "mail",
        "type: smtp, security: none, from: shop@example.com, to: [oncall@example.com],"
            + " logFormat: '%m%n'"
            + at(server.getSmtp().getPort()),
        () -> {
          List<String> lines = new ArrayList<>();
          for (Message mail : server.getReceivedMessages()) {
            lines.addAll(mail.getContent().toString().lines().toList());
          }
          return lines;
        });
  }

  /** A row counts only if its other columns agree with its message. */
  Destination database() throws SQLException {
    String name = "mem:" + UUID.randomUUID();
    Connection connection = keep(DriverManager.getConnection("jdbc:h2:" + name));
    Statement sql = connection.createStatement();
    sql.execute(
        "CREATE TABLE logs (id INT GENERATED ALWAYS AS IDENTITY, logged TIMESTAMP, n BIGINT,"
            + " absent BIGINT, message VARCHAR)");
    Server server = Server.createTcpServer("-tcpPort", "0").start();
    running.push(server::stop);
    return new Destination(
        "jdbc",
        "type: jdbc, url: 'jdbc:h2:tcp://%s:%d/%s',".formatted(HOST, server.getPort(), name)
            + " table: logs, columns: [{name: logged, type: timestamp}, {name: n, type: integer,"
            + " pattern: '7'}, {name: absent, type: integer, pattern: '%X{absent}'},"
            + " {name: message, pattern: '%m'}]",
        () -> {
          List<String> messages = new ArrayList<>();
          try (ResultSet rows =
              sql.executeQuery(
                  "SELECT message FROM logs WHERE n = 7 AND absent IS NULL AND logged ="
                      + " CAST(LEFT(message, 10) || ' 12:00:00' AS TIMESTAMP) ORDER BY id")) {
            while (rows.next()) {
              messages.add(rows.getString(1));
            }
          }
          return messages;
        });
  }

  /** A record counts only if it has its key. */
  Destination kafka() throws Exception {
    KafkaClusterTestKit cluster = keep(KafkaBroker.start("logs"));
    String address = cluster.bootstrapServers();
    KafkaConsumer<String, String> consumer =
        keep(
            new KafkaConsumer<>(
                Map.of("bootstrap.servers", address, "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer()));
    consumer.assign(List.of(new TopicPartition("logs", 0)));
    List<String> messages = new ArrayList<>();
    return new Destination(
        "kafka",
        "type: kafka, topic: logs, key: '%c', logFormat: '%m', bootstrapServers: ['"
            + HOST
            + address.substring(address.lastIndexOf(':'))
            + "']",
        () -> {
          for (var record : consumer.poll(Duration.ofMillis(100))) {
            if ("shop".equals(record.key())) {
              messages.add(record.value());
            }
          }
          return messages;
        });
  }

  private static String at(int port) {
    return ", host: " + HOST + ", port: " + port;
  }

  private static List<String> decodeAll(List<byte[]> units, Decoder decoder) throws IOException {
    List<String> messages = new ArrayList<>();
    for (byte[] unit : units) {
      messages.addAll(decoder.messages(unit));
    }
    return messages;
  }

  private static void repeatUntilClosed(Callable<?> step) {
    onThread(
        () -> {
          try {
            while (true) {
              step.call();
            }
          } catch (Exception closed) {
            // This is how a server ends.
          }
        });
  }

  private <T extends AutoCloseable> T keep(T server) {
    running.push(server);
    return server;
  }

  @Override
  public void close() throws Exception {
    while (!running.isEmpty()) {
      running.pop().close();
    }
  }
}

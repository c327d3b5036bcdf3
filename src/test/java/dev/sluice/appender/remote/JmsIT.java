package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Json;
import jakarta.jms.Destination;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.TextMessage;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.naming.Context;
import javax.naming.spi.InitialContextFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
class JmsIT extends DeliveryContract {
  private static final String FACTORY =
      "factoryClass: " + ActiveMQConnectionFactory.class.getName();
  private static final String LOGIN = "user: shop, password: hunter2";
  private static final List<String> STORED = new CopyOnWriteArrayList<>();
  private static final Map<String, Object> BOUND = new ConcurrentHashMap<>();

  private static ServerProgram broker;
  private static Relay relay;
  private static ActiveMQConnectionFactory factory;
  private static JMSContext reader;
  private static JMSConsumer contract;

  @RegisterExtension final StatusReasons reasons = new StatusReasons();

  @BeforeAll
  static void startBroker(@TempDir Path folder) throws Exception {
    broker =
        ServerProgram.start(
            folder, "ArtemisBroker", "org.apache.artemis:artemis-jakarta-server:2.57.0");
    relay = new Relay(broker::port);
    factory = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + broker.port());
    reader = factory.createContext("shop", "hunter2");
    contract = reader.createConsumer(reader.createQueue("contract"));
  }

  @AfterAll
  static void stopBroker() {
    try {
      reader.close();
      factory.close();
      relay.close();
    } finally {
      broker.close();
    }
  }

  private static String jms(String options) {
    return "type: jms, logFormat: '%m', "
        + FACTORY
        + ", url: 'tcp://127.0.0.1:"
        + relay.port()
        + "', "
        + options;
  }

  private static String next(JMSConsumer consumer) throws JMSException {
    return ((TextMessage) consumer.receive(40_000)).getText();
  }

  @Override
  String options() {
    return jms(LOGIN + ", queue: contract");
  }

  @Override
  List<String> stored() {
    Stream.generate(() -> contract.receiveBodyNoWait(String.class))
        .takeWhile(Objects::nonNull)
        .forEach(STORED::add);
    return STORED;
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Test
  void aTopicGetsJsonThroughAFactoryThatSettersConfigure() throws Exception {
    try (JMSConsumer subscriber = reader.createConsumer(reader.createTopic("news"))) {
      startRemote(
          "type: jms, topic: news, "
              + FACTORY
              + ", properties: {brokerURL: 'tcp://127.0.0.1:"
              + broker.port()
              + "', user: shop, password: hunter2, callTimeout: 20000, blockOnDurableSend: true}");
      log.info(HOSTILE);

      assertThat(Json.parse(next(subscriber)).get("message").asText()).isEqualTo(HOSTILE);
    }
  }

  /** A naming service with what the test has bound. */
  public static final class Naming implements InitialContextFactory {
    @Override
    public Context getInitialContext(Hashtable<?, ?> environment) {
      return (Context)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {Context.class},
              (proxy, method, arguments) ->
                  method.getName().equals("lookup") ? BOUND.get(arguments[0]) : null);
    }
  }

  @Test
  void aFactoryAndAQueueAreFoundByName() throws Exception {
    Destination queue = reader.createQueue("named");
    BOUND.putAll(Map.of("jms/factory", factory, "java:comp/env/jms/logs", queue));
    System.setProperty(Context.INITIAL_CONTEXT_FACTORY, Naming.class.getName());
    try (JMSConsumer consumer = reader.createConsumer(queue)) {
      startRemote(
          "type: jms, logFormat: '%m', connectionFactory: jms/factory, queue:"
              + " 'java:comp/env/jms/logs', "
              + LOGIN);
      log.info("pooled");

      assertThat(next(consumer)).isEqualTo("pooled");
    } finally {
      System.clearProperty(Context.INITIAL_CONTEXT_FACTORY);
    }
  }

  @Test
  void aWrongPasswordCountsAsDownAndIsNotShown() {
    startRemote(jms("queue: locked, user: shop, password: walrus, " + SPOOL));
    log.info("waits");

    awaitStatus("is down");
    assertThat(spooled()).isOne();
    assertThat(reasons.all()).contains("JMSSecurityException").doesNotContain("walrus");
  }

  @Test
  void eventsWaitWhileAQueueIsFull() throws Exception {
    startRemote(jms(LOGIN + ", queue: small"));
    String first = "x".repeat(30_000);
    log.info(first);
    eventually(() -> assertAccounts("remote", 1, 0, 0));
    log.info("waits");
    awaitStatus("is down");
    assertThat(reasons.all()).contains("is full");
    assertThat(count("remote", "written")).isOne();

    try (JMSConsumer consumer = reader.createConsumer(reader.createQueue("small"))) {
      assertThat(List.of(next(consumer), next(consumer))).containsExactly(first, "waits");
    }
    eventually(() -> assertAccounts("remote", 2, 0, 0));
  }

  @Test
  void aBrokerThatHangsInATransactionCountsAsDown() throws Exception {
    try (JMSConsumer consumer = reader.createConsumer(reader.createQueue("hung"))) {
      startRemote(jms(LOGIN + ", queue: hung, timeout: 2s"));
      log.info("hang once");

      reasons.await("has not answered within the timeout");
      broker.jvm().process().getOutputStream().write('\n');
      broker.jvm().process().getOutputStream().flush();
      assertThat(next(consumer)).isEqualTo("hang once");
      eventually(() -> assertAccounts("remote", 1, 0, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theClientsOwnLoggingIsNotSentAndItsThreadEnds(boolean async) {
    start(
        "level: DEBUG\nappenders: [{name: remote, "
            + jms(LOGIN + ", queue: quiet, async: " + async)
            + "}, "
            + file("out", "logFormat: '%c%n'")
            + "]");
    log.info("mine");
    eventually(() -> assertThat(count("remote", "written")).isPositive());

    assertThat(output()).contains("org.apache.activemq");
    assertAccounts("remote", 1, 0, 0);
    eventually(
        () ->
            assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("sluice-jms")));
  }
}

package dev.sluice.appender.remote.internal.jms;

import static java.util.Objects.requireNonNull;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** One connection with a transacted session. It may be closed while a call hangs. */
public final class JmsLink {
  /** How to connect, by a recipe or else by a JNDI name, and where to send. */
  public record Settings(
      @Nullable FactoryRecipe recipe,
      @Nullable String factoryName,
      @Nullable String user,
      @Nullable String password,
      String destination,
      boolean isTopic) {}

  private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>();
  private volatile boolean closed;
  private @Nullable Session session;
  private @Nullable MessageProducer producer;

  void open(Settings settings) throws JMSException, NamingException, ReflectiveOperationException {
    try {
      ConnectionFactory factory = factory(settings);
      Connection connection =
          settings.user() == null
              ? factory.createConnection()
              : factory.createConnection(settings.user(), settings.password());
      opened.push(connection);
      session = connection.createSession(true, Session.SESSION_TRANSACTED);
      producer = session.createProducer(destination(settings, session));
    } finally {
      if (closed) {
        close();
      }
    }
  }

  private ConnectionFactory factory(Settings settings)
      throws NamingException, ReflectiveOperationException {
    if (settings.recipe() == null) {
      return (ConnectionFactory) lookUp(requireNonNull(settings.factoryName()));
    }
    ConnectionFactory own = settings.recipe().make();
    if (own instanceof AutoCloseable closeable) {
      opened.push(closeable);
    }
    return own;
  }

  private static Destination destination(Settings settings, Session session)
      throws JMSException, NamingException {
    String name = settings.destination();
    if (name.startsWith("java:")) {
      return (Destination) lookUp(name);
    }
    return settings.isTopic() ? session.createTopic(name) : session.createQueue(name);
  }

  @SuppressWarnings("BanJNDI") // The name comes from the config, and check refuses a remote one.
  private static Object lookUp(String name) throws NamingException {
    return InitialContext.doLookup(name);
  }

  void send(String text) throws JMSException {
    requireNonNull(producer).send(requireNonNull(session).createTextMessage(text));
  }

  void commit() throws JMSException {
    requireNonNull(session).commit();
  }

  /** The broker rolls back what was not committed. */
  void close() {
    closed = true;
    for (AutoCloseable each = opened.poll(); each != null; each = opened.poll()) {
      try {
        each.close();
      } catch (Exception ignored) {
        // It is given up whether or not it closes cleanly.
      }
    }
  }
}

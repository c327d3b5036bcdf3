import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerPlugin;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;

/**
 * A broker for one user. It refuses the text "poison", and holds "hang once" until a line comes on
 * its input. The address "small" soon is full.
 */
public final class ArtemisBroker implements ActiveMQServerPlugin {
  private final CompletableFuture<Integer> released = new CompletableFuture<>();

  public static void main(String[] args) throws Exception {
    ArtemisBroker rules = new ArtemisBroker();
    ConfigurationImpl config = new ConfigurationImpl();
    config.setPersistenceEnabled(false).setJMXManagementEnabled(false);
    config.addAcceptorConfiguration("tcp", "tcp://127.0.0.1:" + args[0]);
    config.addAddressSetting(
        "small",
        new AddressSettings()
            .setMaxSizeBytes(50_000)
            .setAddressFullMessagePolicy(AddressFullMessagePolicy.FAIL));
    config.registerBrokerPlugin(rules);
    new EmbeddedActiveMQ().setConfiguration(config).setSecurityManager(new OneUser()).start();
    System.out.println("ready");
    rules.released.complete(System.in.read());
    System.in.readAllBytes();
    System.exit(0);
  }

  @Override
  public void beforeSend(
      ServerSession session,
      Transaction transaction,
      Message message,
      boolean direct,
      boolean noAutoCreateQueue)
      throws ActiveMQException {
    String text = message.isLargeMessage() ? "" : message.getStringBody();
    if ("poison".equals(text)) {
      // Sends in a transaction get no answer, so a refusal must fail the commit.
      ActiveMQException refusal = new ActiveMQException("not allowed");
      transaction.markAsRollbackOnly(refusal);
      throw refusal;
    }
    if ("hang once".equals(text)) {
      released.join();
    }
  }

  private static final class OneUser implements ActiveMQSecurityManager {
    @Override
    public boolean validateUser(String user, String password) {
      return "shop".equals(user) && "hunter2".equals(password);
    }

    @Override
    public boolean validateUserAndRole(
        String user, String password, Set<Role> roles, CheckType type) {
      return validateUser(user, password);
    }
  }
}

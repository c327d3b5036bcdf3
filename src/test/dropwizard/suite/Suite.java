package suite;

import io.dropwizard.core.Application;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Environment;
import io.dropwizard.testing.DropwizardTestSupport;
import io.dropwizard.testing.common.DropwizardClient;
import io.dropwizard.testing.junit5.DAOTestExtension;
import io.dropwizard.testing.junit5.DropwizardAppExtension;
import io.dropwizard.testing.junit5.DropwizardClientExtension;
import io.dropwizard.testing.junit5.ResourceExtension;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;
import org.slf4j.LoggerFactory;

/** Runs Dropwizard's test extensions in one JVM, in the order of its arguments. */
public final class Suite {
  private Suite() {}

  public static void main(String[] steps) throws Throwable {
    for (String step : steps) {
      String[] words = step.split(":");
      switch (words[0]) {
        case "resource" -> resource();
        case "dao" -> dao();
        case "client" -> client();
        case "plain" -> serve(Apps.Plain.class, words[1]);
        case "moved" -> serve(Apps.Moved.class, words[1]);
        case "set" -> System.setProperty(words[1], words[2]);
        default -> new Apps.Listing().run("say", words[1]);
      }
    }
    System.exit(0);
  }

  private static void resource() throws Throwable {
    ResourceExtension test = ResourceExtension.builder().addResource(new Stock()).build();
    test.before();
    System.out.println("resource " + test.target("/a").request().get(String.class));
    test.after();
  }

  private static void dao() throws Throwable {
    DAOTestExtension test = DAOTestExtension.newBuilder().build();
    test.before();
    System.out.println("dao " + test.inTransaction(() -> 12));
    test.after();
  }

  private static void client() throws Throwable {
    DropwizardClientExtension test = new DropwizardClientExtension(new Stock());
    // The extension has no option for the address that it listens on.
    @SuppressWarnings("unchecked")
    DropwizardTestSupport<Configuration> inner =
        (DropwizardTestSupport<Configuration>)
            field(field(test, DropwizardClient.class), DropwizardTestSupport.class);
    inner.addListener(
        new DropwizardTestSupport.ServiceListener<>() {
          @Override
          public void onRun(
              Configuration configuration,
              Environment environment,
              DropwizardTestSupport<Configuration> same) {
            environment
                .lifecycle()
                .addEventListener(
                    new LifeCycle.Listener() {
                      @Override
                      public void lifeCycleStarting(LifeCycle server) {
                        ((ServerConnector) ((Server) server).getConnectors()[0])
                            .setHost("127.0.0.1");
                      }
                    });
          }
        });
    test.before();
    System.out.println("client " + call("GET", test.baseUri().getPort(), "/application/a"));
    test.after();
  }

  private static Object field(Object owner, Class<?> type) throws IllegalAccessException {
    Field field =
        Arrays.stream(owner.getClass().getDeclaredFields())
            .filter(each -> each.getType() == type)
            .findFirst()
            .orElseThrow();
    field.setAccessible(true);
    return field.get(owner);
  }

  /** Makes some requests, with a reload among them, and keeps the accounts beside the config. */
  private static void serve(Class<? extends Application<Configuration>> type, String config)
      throws Exception {
    DropwizardAppExtension<Configuration> test = new DropwizardAppExtension<>(type, config);
    test.before();
    int port = test.getLocalPort();
    call("GET", port, "/a?colour=red&password=hunter2");
    call("GET", port, "/ping");
    if (type == Apps.Moved.class) {
      Path file = Path.of(config);
      Files.writeString(file, Files.readString(file).replace("before:", "after:"));
      System.out.println(call("POST", test.getAdminPort(), "/tasks/log-reload"));
    }
    call("POST", port, "/b/c");
    LoggerFactory.getLogger("trace").error("failed", new IllegalStateException(null, new Odd()));
    test.after();
    Map<String, Long> counts = new TreeMap<>();
    test.getEnvironment()
        .metrics()
        .getCounters()
        .forEach((name, counter) -> counts.put(name, counter.getCount()));
    Files.writeString(Path.of(config + ".counts"), counts.toString());
  }

  private static int call(String method, int port, String path) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
    connection.setRequestMethod(method);
    connection.setRequestProperty("User-Agent", "suite \"1\"");
    connection.setRequestProperty("X-Token", "hunter2");
    connection.setRequestProperty("Connection", "close");
    return connection.getResponseCode();
  }

  private static final class Odd extends Exception {
    private static final long serialVersionUID = 1L;

    @Override
    public String toString() {
      return "odd, with password=hunter2";
    }
  }
}

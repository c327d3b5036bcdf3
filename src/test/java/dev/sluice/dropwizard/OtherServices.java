package dev.sluice.dropwizard;

import io.dropwizard.core.Application;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Bootstrap;
import io.dropwizard.core.setup.Environment;
import io.dropwizard.logging.common.DefaultLoggingFactory;
import java.lang.reflect.Array;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Services that adopt Sluice in other ways than the example does. */
public final class OtherServices {
  private OtherServices() {}

  /** Keeps its superclass. */
  public static class Bundled extends Application<Configuration> {
    static {
      SluiceBundle.bind();
    }

    private static final Logger LOG = LoggerFactory.getLogger("bundled");

    public static void main(String[] args) throws Exception {
      new Bundled().run(args);
    }

    @Override
    protected void bootstrapLogging() {}

    @Override
    public void initialize(Bootstrap<Configuration> bootstrap) {
      bootstrap.addBundle(new SluiceBundle());
    }

    @Override
    public void run(Configuration configuration, Environment environment) {
      LOG.warn("running");
    }
  }

  /** Drives Dropwizard's JUnit extension, which is not on this class path when this is compiled. */
  public static final class UnderTest {
    private UnderTest() {}

    public static void main(String[] args) throws Exception {
      Class<?> overrides = Class.forName("io.dropwizard.testing.ConfigOverride");
      Class<?> extension = Class.forName("io.dropwizard.testing.junit5.DropwizardAppExtension");
      Object given = Array.newInstance(overrides, 1);
      Array.set(
          given,
          0,
          overrides
              .getMethod("config", String.class, String.class)
              .invoke(null, "logging.loggers.com\\.example", "DEBUG"));
      for (int run = 0; run < 2; run++) {
        Object app =
            extension
                .getConstructor(Class.class, String.class, given.getClass())
                .newInstance(Class.forName(args[0]), "app.yml", given);
        run(extension, app, "run " + run);
      }
      Configuration inCode = new Configuration();
      ((DefaultLoggingFactory) inCode.getLoggingFactory()).setLevel("DEBUG");
      inCode.setServerFactory(
          io.dropwizard.jackson.Jackson.newObjectMapper()
              .readValue(
                  "{\"type\": \"simple\", \"connector\": {\"type\": \"http\", \"bindHost\":"
                      + " \"127.0.0.1\", \"port\": 0}}",
                  io.dropwizard.core.server.ServerFactory.class));
      run(
          extension,
          extension
              .getConstructor(Class.class, Configuration.class)
              .newInstance(Bundled.class, inCode),
          "made in code");
    }

    private static void run(Class<?> extension, Object app, String message) throws Exception {
      extension.getMethod("before").invoke(app);
      LoggerFactory.getLogger("com.example.Test").debug(message);
      if (message.startsWith("run")) {
        URL task =
            URI.create(
                    "http://127.0.0.1:"
                        + extension.getMethod("getAdminPort").invoke(app)
                        + "/tasks/log-level?logger=other&level=TRACE")
                .toURL();
        HttpURLConnection connection = (HttpURLConnection) task.openConnection();
        connection.setRequestMethod("POST");
        connection.getInputStream().close();
        LoggerFactory.getLogger("other").trace("traced in {}", message);
      }
      extension.getMethod("after").invoke(app);
    }
  }
}

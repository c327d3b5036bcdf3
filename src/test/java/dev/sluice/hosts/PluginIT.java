package dev.sluice.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sluice in a class loader of its own, as in a plugin of another program. */
class PluginIT {
  private static final String HOST =
      """
      import java.lang.ref.WeakReference;
      import java.net.*;
      import java.util.*;
      public class Host {
        public static void main(String[] args) throws Exception {
          Object properties = System.getProperties().clone();
          WeakReference<ClassLoader> loader = run(args);
          System.out.println("threads: " + Thread.getAllStackTraces().keySet().stream().filter(each -> each.getName().startsWith("sluice")).count());
          System.out.println("properties: " + System.getProperties().keySet().stream()
              .filter(key -> !((Map<?, ?>) properties).containsKey(key) && !key.equals("user.timezone")).toList());
          for (int i = 0; i < 100 && !loader.refersTo(null); i++) {
            System.gc();
          }
          System.out.println("collected: " + loader.refersTo(null));
          java.util.logging.Logger.getLogger("host").info("the host's own");
        }
        static WeakReference<ClassLoader> run(String[] entries) throws Exception {
          URL[] urls = new URL[entries.length];
          for (int i = 0; i < urls.length; i++) {
            urls[i] = new java.io.File(entries[i]).toURI().toURL();
          }
          URLClassLoader loader = new URLClassLoader(urls);
          ((Runnable) loader.loadClass("Plugin").getConstructor().newInstance()).run();
          return new WeakReference<>(loader);
        }
      }
      """;

  private static final String PLUGIN =
      """
      import dev.sluice.*;
      import dev.sluice.config.*;
      public class Plugin implements Runnable {
        public void run() {
          try {
            LoggingConfig.parse("logging: {appenders: [{type: console, queueSize: 0}]}");
          } catch (ConfigException startsTheValidator) {
            Thread.currentThread().setName("plugin");
          }
          try (Sluice sluice = Sluice.start(LoggingConfig.parse("logging: {KEY appenders: [{type: console, logFormat: '%t %m%n'}]}"),
              new com.codahale.metrics.MetricRegistry())) {
            sluice.setLevel("a", dev.sluice.spi.Level.DEBUG, java.time.Duration.ofHours(1));
            Log.info("started");
            java.util.logging.Logger.getLogger("library").info("bridged");
          }
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCloseLeavesNothingBehind(boolean bridging, @TempDir Path dir) throws Exception {
    Path host = Libraries.compile("Host", HOST, "", dir.resolve("host"));
    Path plugin =
        Libraries.compile(
            "Plugin",
            PLUGIN.replace("KEY", bridging ? "javaUtilLogging: true," : ""),
            Libraries.required(),
            dir.resolve("plugin"));
    List<String> command =
        new ArrayList<>(
            List.of(
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-cp",
                host.toString(),
                "Host",
                plugin.toString()));
    Libraries.entries(Libraries.required()).forEach(jar -> command.add(jar.toString()));
    ChildJvm jvm = new ChildJvm(dir, builder -> {}, command).succeed();
    assertThat(jvm.stdout())
        .endsWith(
            "plugin started\n"
                + (bridging ? "plugin bridged\n" : "")
                + "threads: 0\nproperties: []\ncollected: true\n");
    assertThat(jvm.stderr()).containsOnlyOnce("INFO: the host's own");
    assertThat(jvm.stderr().contains("INFO: bridged")).isEqualTo(!bridging);
  }
}
